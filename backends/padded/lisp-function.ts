// The Lisp function around a foreign one, for a call whose arguments or result the FFI does not convert.

import { type Reason, reason, spellType, type Type, type TypeTable } from "../../ir/index.ts";
import type { Call } from "../shared/glue/plan.ts";
import { type Form, lisp, raw } from "../shared/lisp/forms.ts";
import { isScalar } from "../shared/type-questions.ts";

/** How one argument gets to the foreign function. */
export interface ArgumentConversion {
  /** The Lisp function's parameter. An output has none. */
  variable?: Form | undefined;
  argument: Form;
  /** Surrounds the call with what the argument needs, such as storage. */
  around?: ((body: Form) => Form) | undefined;
  /** An extra value for the caller. */
  output?: Form | undefined;
}

/** The foreign call, and then the form that signals any error that it left in the glue. `keepsAll` is for several values. */
export function invocation(
  callee: Form,
  converted: ArgumentConversion[],
  check: Form | undefined,
  keepsAll = false,
): Form {
  const call = lisp`(${callee} ${converted.map(({ argument }) => argument)})`;
  return check ? lisp`(${raw(keepsAll ? "cl:multiple-value-prog1" : "cl:prog1")} ${call} ${check})` : call;
}

/** The body that evaluates `result`, and gives its value if it has one, and then the outputs. */
export function functionBody(converted: ArgumentConversion[], result: Form, hasValue: boolean): Form {
  const outputs = converted.flatMap(({ output }) => output ?? []);
  const values = hasValue ? lisp`(cl:values ${result} ${outputs})` : lisp`(cl:progn ${result} (cl:values ${outputs}))`;
  return converted.reduceRight((body, { around }) => around?.(body) ?? body, outputs.length ? values : result);
}

export const lambdaList = (converted: ArgumentConversion[]) => converted.flatMap(({ variable }) => variable ?? []);

export const cellVariable = (index: number) => raw(`pointer-${index + 1}`);

export const toBit = (value: Form) => lisp`(cl:if ${value} 1 0)`;

export const fromBit = (value: Form) => lisp`(cl:/= 0 ${value})`;

export const isCell = (passing: string) => passing === "in" || passing === "out" || passing === "inout";

export function whyNoStrings({ inputs, result }: Call, title: string): Reason | undefined {
  if (![result, ...inputs].some(({ conversion }) => conversion === "string")) return undefined;
  return reason("unsupported-type", `the ${title} backend does not convert a std::string`, "the CFFI backend does");
}

/** For a backend that provides storage only for a scalar. */
export function whyNoCell(types: TypeTable, { inputs }: Call): Reason | undefined {
  const type: Type | undefined = inputs.find(
    ({ passing, conversion, type }) => isCell(passing) && conversion !== "string" && !isScalar(types, type),
  )?.type;
  return (
    type &&
    reason(
      "unsupported-type",
      `INPUT, OUTPUT and INOUT are for numbers and pointers here, and not for '${spellType(types, type)}'`,
      "take the typemap off the parameter, and pass a pointer",
    )
  );
}
