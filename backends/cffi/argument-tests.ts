// The Lisp that tests whether a value suits a parameter, and how well. dispatch.ts compares the overloads by these tests.

import {
  isSigned,
  Primitive,
  precisionBits,
  primitiveBytes,
  spellType,
  type Type,
  type TypeTable,
  typemapOf,
} from "../../ir/index.ts";
import type { PassedValue } from "../shared/glue/passed-values.ts";
import { type Form, lisp, raw } from "../shared/lisp/forms.ts";
import { isString } from "../shared/type-questions.ts";
import type { ForeignTypes } from "./foreign-types.ts";

/** From best to worst. An :integer is one for a type other than its literal's, and :loose is what only Lisp allows.
 * The two for data are for a plain value that stands for a class of std, as a string does for a path. */
export type Grade = ":exact" | ":promoted" | ":integer" | ":converted" | ":loose" | ":copied" | ":data" | ":loose-data";

/** What a parameter points to. A foreign pointer or NIL does not say that, so it cannot choose between two. */
interface Pointee {
  name: string;
  /**
   * "second" is for a class or a buffer of text, which Lisp has a better value for than a foreign pointer. "never" is
   * for const text and for an object by value, which take a foreign pointer only if no other overload does.
   */
  takesPointer: "first" | "second" | "never";
}

/** Whether a value suits a parameter: as it is, or with a conversion that C++ would make too. */
export interface Test {
  exact: Form;
  loose?: Form | undefined;
  /** The same in finer steps, where there are any. The first whose test holds is the argument's grade. */
  grades?: [Grade, Form][];
  pointee?: Pointee;
}

export function gradesOf({ grades, exact, loose }: Test): [Grade, Form][] {
  return grades ?? [[":exact", exact], ...(loose ? [[":loose", loose] as [Grade, Form]] : [])];
}

export function pointeeOf(types: TypeTable, type: Type, isSecond = false): Pointee {
  const name = spellType(types, type, "", { resolved: true, bareTags: true }).replace(/\b(const|volatile) ?/g, "");
  return { name: name.trim(), takesPointer: isSecond ? "second" : "first" };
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
  if (isString(types, type)) {
    return {
      exact: lisp`(cl:stringp ${value})`,
      loose: lisp`(cl:or (cl:null ${value}) (cffi:pointerp ${value}))`,
      pointee: { name: "char", takesPointer: isString(types, type, true) ? "never" : "second" },
    };
  }
  if (integer === Primitive.BOOL) return { exact: is(raw("cl:boolean")), loose };
  if (integer !== undefined) {
    const range = lisp`(${raw(isSigned(integer, types.target) ? "cl:signed-byte" : "cl:unsigned-byte")} ${8 * primitiveBytes(integer, types.target)})`;
    const keywords = tag?.enum && foreign.enum(tag)?.keywords;
    if (keywords) return { exact: is(lisp`(cl:member ${keywords})`), loose: loose ?? is(range) };
    const exact = is(integer === Primitive.CHAR ? lisp`(cl:or cl:character ${range})` : range);
    if (integer === Primitive.INT && !tag) return { exact, loose };
    const grades: [Grade, Form][] = [[":integer", is(range)]];
    if (integer === Primitive.CHAR) grades.unshift([":exact", lisp`(cl:characterp ${value})`]);
    // A literal that is too big for an int is a long.
    if (isSigned(integer, types.target) && primitiveBytes(integer, types.target) === 8)
      grades.splice(0, 1, [":integer", is(lisp`(cl:signed-byte 32)`)], [":exact", exact]);
    return { exact, loose, grades: loose ? [...grades, [":loose", loose]] : grades };
  }
  if (primitive !== null) {
    const isSingle = precisionBits(primitive, types.target) === 24;
    const [single, isReal] = [is(raw("cl:single-float")), lisp`(cl:realp ${value})`];
    const exact = isSingle ? single : is(raw("cl:double-float"));
    const grades: [Grade, Form][] = [
      [":exact", exact],
      [":converted", isReal],
    ];
    if (!isSingle) grades.splice(1, 0, [":promoted", single]);
    return { exact, loose: loose ?? isReal, grades: loose ? [...grades, [":loose", loose]] : grades };
  }
  if (passed.passing !== "direct") return { exact: raw("cl:t") };
  return {
    exact: lisp`(cffi:pointerp ${value})`,
    loose,
    pointee: pointeeOf(types, types.resolve(type).pointer ?? type),
  };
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
