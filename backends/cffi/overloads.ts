// The flat function that stands for a group of overloads.

import { groupBy, spellType } from "../../ir/index.ts";
import { lispInputs } from "../shared/glue/plan.ts";
import { column, type Form, lisp } from "../shared/lisp/forms.ts";
import { docOf } from "../shared/lisp/literals.ts";
import { isString } from "../shared/type-questions.ts";
import type { Defined } from "./calls.ts";
import {
  type Clause,
  coerced,
  dispatch,
  lambdaListFor,
  requiredVariables,
  scalarTest,
  signatureOf,
  withRest,
} from "./dispatch.ts";
import type { ForeignTypes } from "./foreign-types.ts";

/** Each of the alike overloads lists the others, so the file would otherwise grow as the square of their number. */
const MOST_SUGGESTED = 12;

export function byRank(defined: Defined[]): Defined[] {
  const rank = ({ call }: Defined) => call.callable.decl.function?.overload?.rank ?? 0;
  return defined.toSorted((a, b) => rank(a) - rank(b));
}

export function defineDispatcher(foreign: ForeignTypes, group: string, members: Defined[]): void {
  const { output } = foreign;
  const { types } = output;
  const ranked = byRank(members).filter(({ call }) => !call.callable.variadic);
  const decl = members[0]?.call.callable.decl;
  if (!decl || ranked.length === 0) return;
  // All pointers look alike to Lisp. Overloads that differ only in what they point to cannot be told apart here.
  const spell = ({ call }: Defined, blurs: boolean) =>
    lispInputs(call)
      .map(({ type }) => {
        const { pointer } = types.resolve(type);
        return pointer && blurs && !isString(types, type)
          ? "*"
          : spellType(types, type, "", { resolved: true }).replaceAll("const ", "");
      })
      .join();
  const alike = groupBy(ranked, (each) => spell(each, true));
  const namesOf = ({ call }: Defined) => lispInputs(call).map(({ parameter }) => parameter.name);
  // The tests come before the name, because they may add the definition of an enum.
  const tested = ranked.map((each) => {
    const variables = output.naming.symbols.parameters(namesOf(each));
    return {
      each,
      variables,
      tests: lispInputs(each.call).map((input, index) => scalarTest(foreign, input, variables[index] as Form)),
    };
  });
  const name = output.name(decl, "function", group);
  const clauses = tested.map(({ each, variables, tests }): Clause => {
    const rivals = alike.get(spell(each, true)) ?? [];
    const args = lispInputs(each.call).map((input, index) => coerced(foreign, input, variables[index] as Form));
    const isAmbiguous = rivals.some((rival) => spell(rival, false) !== spell(each, false));
    const form = isAmbiguous
      ? lisp`(quaffi::ambiguous '${name} '${column(rivals.slice(0, MOST_SUGGESTED).map((rival) => rival.name))})`
      : lisp`(${each.name} ${args})`;
    return { signature: signatureOf(types, each.call.callable.decl), variables, tests, form };
  });
  const lambdaList = lambdaListFor(clauses.map((clause) => clause.tests.length));
  const variables = withRest(lambdaList, requiredVariables(output, lambdaList, ranked.map(namesOf)));
  output.add(lisp`(cl:defun ${name} (${variables}) ${docOf(decl)} ${dispatch(output, name, variables, clauses)})`);
}
