// The forms that each kind of declaration gets in the flat file.

import { type Declaration, groupBy, type Reason, RecordKind, reason, type TypeTable } from "../../ir/index.ts";
import { functionCallable, IS_CXX, methodCallable } from "../shared/glue/callables.ts";
import type { Form } from "../shared/lisp/forms.ts";
import { isReason, type Outcome } from "../shared/outcome.ts";
import type { Visitor } from "../shared/walk.ts";
import { Calls } from "./calls.ts";
import { defineAnonymousEnum } from "./enums.ts";
import { ForeignTypes } from "./foreign-types.ts";
import type { Output } from "./output.ts";
import { defineDispatcher } from "./overloads.ts";
import { defineCallbackMacro, defineTypedef } from "./typedefs.ts";
import { ValueLayouts } from "./value-layouts.ts";
import { defineAccessors, defineConstant, defineVariable } from "./variables.ts";

export class Bindings implements Visitor {
  readonly foreign: ForeignTypes;
  readonly calls: Calls;
  private output: Output;
  private withTypedefs: boolean;

  constructor(output: Output, withTypedefs: boolean) {
    this.output = output;
    this.foreign = new ForeignTypes(output);
    this.calls = new Calls(this.foreign, new ValueLayouts(this.foreign));
    this.withTypedefs = withTypedefs;
  }

  get types(): TypeTable {
    return this.output.types;
  }

  get outcome(): Outcome {
    return this.output.outcome;
  }

  add(form: Form): void {
    this.output.add(form);
  }

  defineAnonymousEnum(decl: Declaration): void {
    defineAnonymousEnum(this.output, decl);
  }

  finishGroup(decls: Declaration[], owner: Declaration | undefined): void {
    if (owner) this.calls.membersOf.set(owner, decls);
    const defined = decls.flatMap((decl) => this.calls.defined.get(decl) ?? []);
    for (const [group, members] of groupBy(defined, ({ call }) => call.callable.group)) {
      if (group) defineDispatcher(this.foreign, group, members);
    }
  }

  define(decl: Declaration, owner: Declaration | undefined): Reason | undefined {
    const { foreign, calls } = this;
    const { types, glue } = this.output;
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
      if (types.isCxx && decl.record.defined && !decl.record.layout) this.output.outcome.bound(decl);
    } else if (decl.enum) foreign.enum(decl);
    else if (decl.typedef) {
      if (this.withTypedefs) defineTypedef(foreign, decl, decl.typedef.type);
      defineCallbackMacro(foreign, decl, decl.typedef.type);
    } else return reason("unknown-kind", "it is of a kind that this backend does not know");
    return undefined;
  }
}
