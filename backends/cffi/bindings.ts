// Goes through the module in order, and adds the forms for each declaration to the flat file.
import {
  type Declaration,
  displayName,
  groupBy,
  isLeftOut,
  isWanted,
  type Reason,
  RecordKind,
  reason,
  Status,
} from "../../ir/index.ts";
import { flatFields } from "../shared/fields.ts";
import { functionCallable, IS_CXX, isReachable, methodCallable } from "../shared/glue/callables.ts";
import { raw } from "../shared/lisp/forms.ts";
import { isReason } from "../shared/outcome.ts";
import { inserted } from "../shared/sections.ts";
import { Calls } from "./calls.ts";
import { defineAnonymousEnum } from "./enums.ts";
import { ForeignTypes } from "./foreign-types.ts";
import type { Output } from "./output.ts";
import { defineDispatcher } from "./overloads.ts";
import { Shapes } from "./shapes.ts";
import { defineCallbackMacro, defineTypedef } from "./typedefs.ts";
import { defineAccessors, defineConstant, defineVariable } from "./variables.ts";

export class Bindings {
  readonly foreign: ForeignTypes;
  readonly calls: Calls;
  #output: Output;
  #withTypedefs: boolean;

  constructor(output: Output, withTypedefs: boolean) {
    this.#output = output;
    this.foreign = new ForeignTypes(output);
    this.calls = new Calls(this.foreign, new Shapes(this.foreign));
    this.#withTypedefs = withTypedefs;
  }

  addAll(): void {
    const output = this.#output;
    const { types } = output;
    const { module } = types;
    const blocks = inserted(module, "swiglisp").reverse();
    const addBlocksUpTo = (id: number) => {
      while ((blocks.at(-1)?.id ?? Infinity) <= id) output.add(raw(blocks.pop()?.code ?? ""));
    };
    const groups = groupBy(
      module.declarations.filter((decl) => decl.function?.overload && isWanted(decl)),
      (decl) => decl.function?.overload?.group,
    );
    for (const decl of module.declarations) {
      if (isLeftOut(types, decl)) continue;
      if (isWanted(decl)) {
        addBlocksUpTo(decl.afterDirective);
        this.#add(decl);
        const group = groups.get(decl.function?.overload?.group);
        if (group?.at(-1) === decl) this.#addDispatchers(group);
      }
      if (decl.record?.members.length && decl.bindingName) this.#addMembers(decl);
    }
    addBlocksUpTo(module.directives.length);
  }

  #addMembers(owner: Declaration): void {
    const { types } = this.#output;
    const members = (owner.record?.members ?? []).flatMap((member) => {
      if (!member.field || member.sourceName) return [member];
      const inner = member.field.widthBits === null ? types.tagOf(member.field.type) : undefined;
      return inner && types.isCxx ? flatFields(types, inner).map(({ decl }) => decl) : [];
    });
    const wanted = members.filter(
      (member) => isWanted(member) && (types.isCxx || !member.field) && isReachable(owner, member),
    );
    this.calls.membersOf.set(owner, wanted);
    for (const member of wanted) this.#add(member, owner);
    this.#addDispatchers(wanted);
  }

  #addDispatchers(decls: Declaration[]): void {
    const defined = decls.flatMap((decl) => this.calls.defined.get(decl) ?? []);
    for (const [group, members] of groupBy(defined, ({ call }) => call.callable.group)) {
      if (group) defineDispatcher(this.foreign, group, members);
    }
  }

  #add(decl: Declaration, owner?: Declaration): void {
    const output = this.#output;
    if (decl.enum && !decl.bindingName && decl.enum.enumerators.length > 0) defineAnonymousEnum(output, decl);
    const why = decl.status === Status.UNSUPPORTED ? decl.reason : this.#define(decl, owner);
    const isImplicit = decl.function?.method?.isImplicit || decl.function?.shortenedFrom;
    // An anonymous record is reported as part of what holds it, and an anonymous enum by its enumerators.
    if (
      why &&
      !isImplicit &&
      (decl.bindingName || !(decl.record ?? decl.enum?.enumerators.some(({ reason }) => reason)))
    ) {
      const name =
        owner && !decl.parentId
          ? `${owner.bindingName}::${decl.sourceName}`
          : decl.sourceName
            ? displayName(decl)
            : undefined;
      output.add(output.outcome.skip(decl, why, name));
    } else if (!why && !isImplicit && (decl.function ?? decl.variable ?? decl.constant)) output.outcome.bound(decl);
  }

  #define(decl: Declaration, owner: Declaration | undefined): Reason | undefined {
    const { foreign, calls } = this;
    const { types, glue } = this.#output;
    const callable = owner ? methodCallable(types, owner, decl) : functionCallable(types, decl);
    if (callable) {
      const call = glue.plan(callable);
      if (isReason(call)) return call;
      calls.define(call);
    } else if (owner && (decl.field ?? decl.variable?.isStaticMember === false)) {
      const getter = defineAccessors(foreign, calls, decl, decl.field ? IS_CXX : "is added by %extend", owner);
      if (isReason(getter)) return getter;
    } else if (decl.variable) return defineVariable(foreign, calls, decl, decl.variable.type, owner);
    else if (decl.constant) return defineConstant(foreign, calls, decl, decl.constant.type, owner);
    else if (decl.record) {
      if (decl.record.kind !== RecordKind.CLASS) foreign.record(decl);
      if (types.isCxx && decl.record.defined && !decl.record.layout) this.#output.outcome.bound(decl);
    } else if (decl.enum) foreign.enum(decl);
    else if (decl.typedef) {
      if (this.#withTypedefs) defineTypedef(foreign, decl, decl.typedef.type);
      defineCallbackMacro(foreign, decl, decl.typedef.type);
    } else return reason("unknown-kind", "it is of a kind that this backend does not know");
    return undefined;
  }
}
