// Choosing among overloads by the Lisp types of the arguments. Each argument gets a grade, and the overload with the
// best grades is called. Among equals, C++'s rules for classes and const decide, and then the overload pass's order.

import {
  type Declaration,
  groupBy,
  MethodKind,
  qualifiedName,
  spellType,
  Type,
  type TypeTable,
  typeOf,
} from "../../ir/index.ts";
import type { PassedValue } from "../shared/glue/passed-values.ts";
import { column, type Form, keyed, lisp, raw, string } from "../shared/lisp/forms.ts";
import { gradesOf, type Test } from "./argument-tests.ts";
import { betterThan } from "./better-overloads.ts";
import type { Output } from "./output.ts";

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

/** The declaration as C++ writes it, for docstrings and for the error when no overload matches. */
export function spellSignature(types: TypeTable, decl: Declaration): string {
  const { signature, method } = decl.function ?? {};
  const whole = types.byId(decl.function?.shortenedFrom ?? 0)?.function?.signature ?? signature;
  const text = spellType(
    types,
    whole ? new Type({ function: whole }) : (typeOf(decl) ?? new Type()),
    qualifiedName(decl),
    { parameterNames: true },
  );
  const hasNoResult = method?.kind === MethodKind.CONSTRUCTOR || method?.kind === MethodKind.DESTRUCTOR;
  return hasNoResult ? text.replace(/^void /, "") : text;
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
