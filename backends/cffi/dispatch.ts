// Choosing among overloads by the Lisp types of the arguments. Each argument gets a grade, and the overload with the
// best grades is called. Among equals, C++'s rules for classes and const decide, and then the overload pass's order.

import {
  type Declaration,
  groupBy,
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
import type { PassedValue } from "../shared/glue/passed-values.ts";
import { column, type Form, keyed, lisp, raw, string } from "../shared/lisp/forms.ts";
import { isString } from "../shared/type-questions.ts";
import { betterThan } from "./better-overloads.ts";
import type { ForeignTypes } from "./foreign-types.ts";
import type { Output } from "./output.ts";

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

/** One overload. Its tests and its form use its own variables, which have the header's names. */
export interface Clause {
  signature: string;
  /** The flat function that calls just this overload. */
  flatName: Form;
  inputs: PassedValue[];
  variables: Form[];
  /** One for each variable. Undefined where anything will do. */
  tests: (Test | undefined)[];
  form: Form;
  /** A trial is called only if no other overload takes the arguments. */
  isTrial?: boolean;
  adapting?: Adapting | undefined;
}

/** What the CLOS layer tries on arguments that an overload does not take as they are. See clos/runtime/adapters.lisp. */
export interface Adapting {
  /** One for each variable. */
  adapters: Form[];
  /** How the result keeps the temporaries, if it may point into them. */
  role: string | undefined;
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

export function gradesOf({ grades, exact, loose }: Test): [Grade, Form][] {
  return grades ?? [[":exact", exact], ...(loose ? [[":loose", loose] as [Grade, Form]] : [])];
}

/** The options of each of these clauses, which have the same length. `indexOf` gives a clause's place among all. */
function optionsOf(types: TypeTable, clauses: Clause[], indexOf: Map<Clause, number>): Map<Clause, Form[]> {
  const positions = (clauses[0]?.tests ?? []).map((_, i) => {
    const pointees = clauses.flatMap(({ tests }) => tests[i]?.pointee ?? []);
    return {
      isContested: pointees.some(({ name }) => name !== pointees[0]?.name),
      isTyped: pointees.some(({ name, takesPointer }) => takesPointer === "first" && name !== "void"),
    };
  });
  const better = betterThan(
    types,
    clauses.map(({ inputs }) => inputs),
  );
  const shapes = clauses.map(({ tests }) =>
    tests.map((test) => test && gradesOf(test).map(([grade]) => grade)).join(";"),
  );
  return new Map(
    clauses.map((clause, own) => {
      const { adapting } = clause;
      const tests = clause.tests.flatMap((test, i) => {
        // An adapter is found by its argument's position.
        if (!test) return adapting ? [lisp`()`] : [];
        // A foreign pointer is as likely to point to an object as to an int.
        const isRival = test.pointee?.takesPointer === "second" && positions[i]?.isTyped;
        const first = isRival && lisp`(cffi:pointerp ${clause.variables[i]})`;
        const grades = [...(first ? [[":exact", first] as const] : []), ...gradesOf(test)];
        return [lisp`(${grades.map(([grade, form]) => keyed(grade, form))})`];
      });
      if (clause.isTrial && clauses.some(({ isTrial }) => !isTrial)) tests.push(lisp`(:trial cl:t)`);
      const pointees = clause.tests.map((test, i) => positions[i]?.isContested && test?.pointee?.name);
      // The order alone is enough against a later overload whose arguments get the same grades.
      const beats = (better[own] ?? []).flatMap((index) => {
        const other = clauses[index] as Clause;
        return index < own || shapes[index] !== shapes[own] ? [raw(String(indexOf.get(other)))] : [];
      });
      const options = [
        tests.length > 0 && keyed(":tests", column(tests)),
        beats.length > 0 && keyed(":beats", lisp`(${beats})`),
        pointees.some(Boolean) &&
          keyed(":pointees", lisp`(${pointees.map((name) => (name ? string(name) : raw("cl:nil")))})`),
        pointees.some(Boolean) && keyed(":flat", clause.flatName),
        adapting !== undefined && keyed(":adapters", lisp`(${adapting.adapters})`),
        adapting?.role !== undefined && keyed(":role", raw(adapting.role)),
      ];
      return [clause, options.filter((option) => option !== false)];
    }),
  );
}

/** The body of a function with these variables, which calls the overload that its arguments suit. `more` has the macro's other clauses. */
export function dispatch(output: Output, name: Form, variables: Form[], clauses: Clause[], more: Form[] = []): Form {
  const indexOf = new Map(clauses.map((clause, index) => [clause, index]));
  const byLength = [...groupBy(clauses, ({ tests }) => tests.length).values()];
  const options = new Map(byLength.flatMap((rivals) => [...optionsOf(output.types, rivals, indexOf)]));
  const forms = clauses.map((clause) =>
    column([string(clause.signature), lisp`(${clause.variables})`, clause.form, ...(options.get(clause) ?? [])]),
  );
  return output.using("dispatch", lisp`(quaffi::best-overload ${name} (${variables}) ${forms} ${more})`);
}
