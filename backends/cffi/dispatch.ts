// Choosing among overloads by the Lisp types of the arguments. The order comes from the overload pass.

import {
  type Declaration,
  isSigned,
  Primitive,
  precisionBits,
  primitiveBytes,
  qualifiedName,
  spellType,
  Type,
  type TypeTable,
  typemapOf,
  typeOf,
} from "../../ir/index.ts";
import type { PassedValue } from "../shared/glue/plan.ts";
import { allOf, anyOf, column, type Form, keyed, lisp, raw, string } from "../shared/lisp/forms.ts";
import { isString } from "../shared/type-questions.ts";
import type { ForeignTypes } from "./foreign-types.ts";
import type { Output } from "./output.ts";

/** Whether a value suits a parameter: as it is, or with a conversion that C++ would make too. */
export interface Test {
  exact: Form;
  loose?: Form | undefined;
}

/** One overload. Its tests and its form use its own variables, which have the header's names. */
export interface Clause {
  signature: string;
  variables: Form[];
  /** One for each variable. Undefined where anything will do. */
  tests: (Test | undefined)[];
  form: Form;
}

export function signatureOf(types: TypeTable, decl: Declaration): string {
  const { signature, method } = decl.function ?? {};
  const whole = types.byId(decl.function?.shortenedFrom ?? 0)?.function?.signature ?? signature;
  const text = spellType(
    types,
    whole ? new Type({ function: whole }) : (typeOf(decl) ?? new Type()),
    qualifiedName(decl),
    { parameterNames: true },
  );
  return method && method.kind > 1 ? text.replace(/^void /, "") : text;
}

/** For what both layers pass alike: numbers, booleans, enums, strings and bare pointers. */
export function scalarTest(foreign: ForeignTypes, passed: PassedValue, value: Form): Test {
  const { types } = foreign.output;
  const { type, conversion } = passed;
  const is = (specifier: Form) => lisp`(cl:typep ${value} '${specifier})`;
  const lispClass = typemapOf(passed, "lispclass");
  if (lispClass && !lispClass.generic) return { exact: is(raw(lispClass.code.trim())) };
  const loose = typemapOf(passed, "cin") ? raw("cl:t") : undefined;
  const [integer, tag, { primitive }] = [types.integer(type), types.tagOf(type), types.resolve(type)];
  if (conversion === "string")
    return { exact: lisp`(cl:stringp ${value})`, loose: is(lisp`(cl:vector (cl:unsigned-byte 8))`) };
  if (isString(types, type))
    return { exact: lisp`(cl:stringp ${value})`, loose: lisp`(cl:or (cl:null ${value}) (cffi:pointerp ${value}))` };
  if (integer === Primitive.BOOL) return { exact: is(raw("cl:boolean")), loose };
  if (integer !== undefined) {
    const range = lisp`(${raw(isSigned(integer, types.target) ? "cl:signed-byte" : "cl:unsigned-byte")} ${8 * primitiveBytes(integer, types.target)})`;
    const keywords = tag?.enum && foreign.enum(tag)?.keywords;
    if (keywords) return { exact: is(lisp`(cl:member ${keywords})`), loose: loose ?? is(range) };
    return { exact: is(integer === Primitive.CHAR ? lisp`(cl:or cl:character ${range})` : range), loose };
  }
  if (primitive !== null) {
    return {
      exact: is(raw(precisionBits(primitive, types.target) === 24 ? "cl:single-float" : "cl:double-float")),
      loose: loose ?? lisp`(cl:realp ${value})`,
    };
  }
  return passed.passing === "direct" ? { exact: lisp`(cffi:pointerp ${value})`, loose } : { exact: raw("cl:t") };
}

/** The value as the flat function takes it: any real for a float, a character for a char, and NIL for no string. */
export function coerced({ output: { types } }: ForeignTypes, passed: PassedValue, value: Form): Form {
  const { primitive } = types.resolve(passed.type);
  if (typemapOf(passed, "cin") || passed.conversion === "string") return value;
  if (isString(types, passed.type)) return lisp`(cl:or ${value} (cffi:null-pointer))`;
  if (primitive === Primitive.CHAR) return lisp`(quaffi::code ${value})`;
  const precision = primitive === null ? 0 : precisionBits(primitive, types.target);
  return precision ? lisp`(cl:float ${value} ${raw(precision === 24 ? "1f0" : "1d0")})` : value;
}

export interface LambdaList {
  /** How many arguments are required. */
  required: number;
  hasRest: boolean;
}

export function lambdaListFor(counts: number[], mostRequired = Infinity): LambdaList {
  const required = Math.min(mostRequired, ...counts);
  return { required, hasRest: counts.some((count) => count > required) };
}

export const REST = raw("more-arguments");

/** The required variables of a function whose overloads have parameters with these names. */
export function requiredVariables(output: Output, { required }: LambdaList, overloads: string[][]): Form[] {
  const names = Array.from({ length: required }, (_, index) => {
    const distinct = [...new Set(overloads.map((each) => each[index]).filter(Boolean))];
    return distinct.length > 0 && distinct.length <= 2 ? distinct.join("-or-") : `argument-${index + 1}`;
  });
  return output.naming.symbols.parameters(names);
}

export const withRest = ({ hasRest }: LambdaList, required: Form[]) =>
  hasRest ? [...required, raw("cl:&rest"), REST] : required;

/** The body of a function with these variables, which calls the overload that its arguments suit. */
export function dispatch(output: Output, name: Form, variables: Form[], clauses: Clause[], otherwise?: Form): Form {
  const forms = clauses.map(({ signature, variables, tests, form }) => {
    const real = tests.filter((test) => test !== undefined);
    const exact = allOf(...real.map((test) => test.exact));
    const loose = real.some((test) => test.loose) && allOf(...real.map((test) => anyOf(test.exact, test.loose)));
    return column([
      string(signature),
      lisp`(${variables})`,
      form,
      keyed(":exact", exact),
      ...(loose ? [keyed(":loose", loose)] : []),
    ]);
  });
  return output.using(
    "dispatch",
    lisp`(quaffi::overload-case ${name} (${variables}) ${forms} ${otherwise && lisp`(:otherwise ${otherwise})`})`,
  );
}
