// The flat function that stands for a group of overloads.

import { lispInputs } from "../shared/glue/plan.ts";
import { type Form, lisp } from "../shared/lisp/forms.ts";
import { docOf } from "../shared/lisp/literals.ts";
import { coerced, scalarTest } from "./argument-tests.ts";
import type { Defined } from "./calls.ts";
import { type Clause, dispatch, lambdaListFor, requiredVariables, spellSignature, withRest } from "./dispatch.ts";
import type { ForeignTypes } from "./foreign-types.ts";

export function byRank(defined: Defined[]): Defined[] {
  const rank = ({ call }: Defined) => call.callable.decl.function?.overload?.rank ?? 0;
  return defined.toSorted((a, b) => rank(a) - rank(b));
}

export function defineDispatcher(foreign: ForeignTypes, group: string, members: Defined[]): void {
  const { output } = foreign;
  const { types } = output;
  const ranked = byRank(members).filter(({ call }) => !call.callable.variadic);
  const decl = (members.find(({ call }) => !call.callable.decl.trial) ?? members[0])?.call.callable.decl;
  if (!decl || ranked.length === 0) return;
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
    const inputs = lispInputs(each.call);
    const form = lisp`(${each.name} ${inputs.map((input, index) => coerced(foreign, input, variables[index] as Form))})`;
    return {
      signature: spellSignature(types, each.call.callable.decl),
      flatName: each.name,
      inputs,
      variables,
      tests,
      form,
      isTrial: Boolean(each.call.callable.decl.trial),
    };
  });
  const lambdaList = lambdaListFor(clauses.map((clause) => clause.tests.length));
  const variables = withRest(lambdaList, requiredVariables(output, lambdaList, ranked.map(namesOf)));
  output.add(lisp`(cl:defun ${name} (${variables}) ${docOf(decl)} ${dispatch(output, name, variables, clauses)})`);
}
