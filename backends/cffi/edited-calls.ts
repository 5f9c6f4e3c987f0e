// Under -swig-compat, a function with records by value keeps SWIG's whole defcfun, for the scripts that edit it.
import type { PassedValue } from "../shared/glue/passed-values.ts";
import type { Call } from "../shared/glue/plan.ts";
import { type Form, lisp, string } from "../shared/lisp/forms.ts";
import type { Name } from "../shared/lisp/symbol-table.ts";
import { isWrapped } from "../shared/lisp/wrappers.ts";
import { numberFormat } from "../shared/type-questions.ts";
import type { ForeignTypes } from "./foreign-types.ts";

interface Signature {
  name: Name;
  variables: Form[];
  /** The result's, and then each parameter's. */
  types: Form[];
}

/** `exact` is the defun that makes the call as C does. It stays the definition unless a script has put numbers in. */
export function unlessEdited(
  foreign: ForeignTypes,
  call: Call,
  { name, variables, types }: Signature,
  exact: Form,
): Form {
  const { output } = foreign;
  const { callable, result, inputs } = call;
  const passed = [result, ...inputs];
  const recordOf = ({ type }: PassedValue) => {
    const tag = output.types.tagOf(type);
    return tag?.record ? tag : undefined;
  };
  const isSimple =
    passed.every(({ passing }) => passing === "direct") && !callable.variadic && !isWrapped(callable.decl);
  if (!output.isSwigCompat || output.types.isCxx || !isSimple || !passed.some(recordOf)) return exact;
  // A typemap for a record has made the choice already.
  if (passed.some((each) => recordOf(each) && each.typemaps.some(({ method }) => /^c(in|out)$/.test(method))))
    return exact;
  const [resultType, ...inputTypes] = passed.map((each, index) => {
    const record = recordOf(each);
    return (record && foreign.record(record)?.name) ?? types[index];
  });
  const pointers = passed.filter(
    (each) => !recordOf(each) && !numberFormat(output.types, each.type) && !output.types.isVoid(each.type),
  );
  const parameters = inputTypes.map((type, index) => lisp`(${variables[index]} ${type})`);
  const swigs = lisp`(cffi:defcfun (${string(call.symbol)} ${name}) ${resultType} ${parameters})`;
  return output.using("editedCalls", lisp`(quaffi-unless-edited ${pointers.length} ${swigs} ${exact})`);
}
