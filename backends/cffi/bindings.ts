// Goes through the module in order, and adds the forms for each declaration.
import { type Declaration, displayName, isWanted, type Reason, reason, Status } from "../../ir/index.ts";
import { functionCallable, methodCallable } from "../shared/glue/callables.ts";
import { raw } from "../shared/lisp/forms.ts";
import { isReason } from "../shared/outcome.ts";
import { inserted } from "../shared/sections.ts";
import { Calls } from "./calls.ts";
import { defineAnonymousEnum } from "./enums.ts";
import { ForeignTypes } from "./foreign-types.ts";
import type { Output } from "./output.ts";
import { Shapes } from "./shapes.ts";
import { defineCallbackMacro, defineTypedef } from "./typedefs.ts";
import { defineAccessors, defineConstant, defineVariable } from "./variables.ts";

export class Bindings {
  #output: Output;
  #foreign: ForeignTypes;
  #calls: Calls;
  #withTypedefs: boolean;

  constructor(output: Output, withTypedefs: boolean) {
    this.#output = output;
    this.#foreign = new ForeignTypes(output);
    this.#calls = new Calls(this.#foreign, new Shapes(this.#foreign));
    this.#withTypedefs = withTypedefs;
  }

  addAll(): void {
    const output = this.#output;
    const { module } = output.types;
    const blocks = inserted(module, "swiglisp").reverse();
    const addBlocksUpTo = (id: number) => {
      while ((blocks.at(-1)?.id ?? Infinity) <= id) output.add(raw(blocks.pop()?.code ?? ""));
    };
    for (const decl of module.declarations) {
      if (decl.status === Status.IGNORED) continue;
      if (isWanted(decl)) {
        addBlocksUpTo(decl.afterDirective);
        this.#add(decl);
      }
      for (const member of decl.record?.members ?? []) if (!member.field && isWanted(member)) this.#add(member, decl);
    }
    addBlocksUpTo(module.directives.length);
  }

  #add(decl: Declaration, owner?: Declaration): void {
    const output = this.#output;
    if (decl.enum && !decl.bindingName && decl.enum.enumerators.length > 0) defineAnonymousEnum(output, decl);
    const why = decl.status === Status.UNSUPPORTED ? decl.reason : this.#define(decl, owner);
    // An anonymous record is reported as part of what holds it, and an anonymous enum by its enumerators.
    if (why && (decl.bindingName || !(decl.record ?? decl.enum?.enumerators.some(({ reason }) => reason)))) {
      const name = owner ? `${owner.bindingName}::${decl.sourceName}` : decl.sourceName ? displayName(decl) : undefined;
      output.add(output.outcome.skip(decl, why, name));
    } else if (!why && (decl.function ?? decl.variable ?? decl.constant)) output.outcome.bound(decl);
  }

  #define(decl: Declaration, owner: Declaration | undefined): Reason | undefined {
    const [foreign, calls, { types, glue }] = [this.#foreign, this.#calls, this.#output];
    const callable = owner ? methodCallable(types, owner, decl) : functionCallable(decl);
    if (callable) {
      const call = glue.plan(callable);
      if (isReason(call)) return call;
      calls.define(call);
    } else if (decl.variable && owner) {
      const getter = defineAccessors(foreign, calls, decl, "is added by %extend", owner);
      if (isReason(getter)) return getter;
    } else if (decl.variable) return defineVariable(foreign, calls, decl, decl.variable.type);
    else if (decl.constant) return defineConstant(foreign, calls, decl, decl.constant.type, owner);
    else if (decl.record) foreign.record(decl);
    else if (decl.enum) foreign.enum(decl);
    else if (decl.typedef) {
      if (this.#withTypedefs) defineTypedef(foreign, decl, decl.typedef.type);
      defineCallbackMacro(foreign, decl, decl.typedef.type);
    } else return reason("unknown-kind", "it is of a kind that this backend does not know");
    return undefined;
  }
}
