// Constants and variables.

import { type Declaration, type Reason, reason, type Type, typemapOf } from "../../ir/index.ts";
import { accessors, isReadOnly } from "../shared/glue/accessors.ts";
import { whyNoSymbol } from "../shared/glue/callables.ts";
import { flatName } from "../shared/glue/class-names.ts";
import { appliedType } from "../shared/glue/plan.ts";
import { lisp, raw, string } from "../shared/lisp/forms.ts";
import { docOf, literal } from "../shared/lisp/literals.ts";
import type { Name } from "../shared/lisp/symbol-table.ts";
import { isReason } from "../shared/outcome.ts";
import { isScalar } from "../shared/type-questions.ts";
import type { Calls } from "./calls.ts";
import type { ForeignTypes } from "./foreign-types.ts";

/** Defines NAME_get and NAME_set, and gives the getter, which has a setf. */
export function defineAccessors(
  { output }: ForeignTypes,
  calls: Calls,
  decl: Declaration,
  why: string,
  owner?: Declaration,
): Name | Reason {
  const { getter, setter } = accessors(output.types, decl, why, owner);
  const [get, set] = [output.glue.plan(getter), setter && output.glue.plan(setter)];
  if (isReason(get)) return get;
  const name = calls.define(get, true);
  if (set && !isReason(set)) {
    const self = get.inputs.length > 0 && raw("the-object");
    // Fields are many, and SWIG gave them no setf.
    if (decl.field) calls.define(set, true);
    else
      output.add(
        lisp`(cl:defun (cl:setf ${name}) (new-value ${self}) (${calls.define(set, true)} ${self} new-value) new-value)`,
      );
  }
  return name;
}

function throughGlue(
  foreign: ForeignTypes,
  calls: Calls,
  decl: Declaration,
  why: string,
  owner?: Declaration,
): Reason | undefined {
  const getter = defineAccessors(foreign, calls, decl, why, owner);
  if (isReason(getter)) return getter;
  const { output } = foreign;
  output.add(
    lisp`(cl:define-symbol-macro ${output.name(decl, decl.constant ? "constant" : "variable", flatName(output.types, decl, owner))} (${getter}))`,
  );
  return undefined;
}

export function defineConstant(
  foreign: ForeignTypes,
  calls: Calls,
  decl: Declaration,
  type: Type,
  owner?: Declaration,
): Reason | undefined {
  const { output } = foreign;
  const { value, expression } = decl.constant ?? {};
  if (!value) {
    return expression
      ? throughGlue(foreign, calls, decl, "has a value that only compiled code can compute", owner)
      : reason("unknown-value", "its value is not known");
  }
  const form = literal(output.types, value, type);
  if (isReason(form)) return form;
  const name = output.name(decl, "constant", flatName(output.types, decl, owner));
  // A pointer cannot be written to a compiled file, so it is made at each use.
  if (value.address !== null) output.add(lisp`(cl:define-symbol-macro ${name} (cffi:make-pointer ${form}))`);
  else {
    const lasting = value.text ? output.using("constants", lisp`(quaffi-lasting ${name} ${form})`) : form;
    output.add(lisp`(cl:defconstant ${name} ${lasting} ${docOf(decl)})`);
  }
  return undefined;
}

export function defineVariable(
  foreign: ForeignTypes,
  calls: Calls,
  decl: Declaration,
  written: Type,
  owner?: Declaration,
): Reason | undefined {
  const { output } = foreign;
  const { types } = output;
  const type = appliedType(types, written, decl);
  const { primitive, array, unknown } = types.resolve(type);
  const tag = types.tagOf(type);
  const isOpaque = array !== null || Boolean(tag?.record);
  const isMapped = unknown !== null && typemapOf(decl, "cin");
  if (!isOpaque && !isMapped && !types.isCxx && !types.layout(type)) return types.whyIncomplete(type);
  const isOdd = !isOpaque && !isMapped && !isScalar(types, type) && (primitive !== null || !tag);
  const why = whyNoSymbol(types, decl, output.glue.isOn) ?? (isOdd ? "has a type that CFFI lacks" : undefined);
  if (why) return throughGlue(foreign, calls, decl, why, owner);
  const foreignType = isOpaque ? tag && foreign.record(tag)?.type : foreign.stored(decl, written);
  const name = output.name(decl, "variable");
  if (!foreignType) {
    // As in C, the name of an array is its address.
    output.add(lisp`(cl:define-symbol-macro ${name} (cffi:foreign-symbol-pointer ${string(decl.linkName)}))`);
    return undefined;
  }
  const options = isReadOnly(types, decl) && [raw(":read-only"), raw("cl:t")];
  output.add(lisp`(cffi:defcvar (${string(decl.linkName)} ${name} ${options}) ${foreignType} ${docOf(decl)})`);
  return undefined;
}
