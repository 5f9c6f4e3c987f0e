// Trials: the specialisations that quaffi binds though no %template asks for them. They are made after everything
// else has been read, so that they change nothing of it. The backend keeps those that the compiler accepts.

import { type Declaration, Status, Trial } from "../../../ir/index.ts";
import type { Unit } from "../semantics/unit.ts";
import { tryClasses } from "./classes.ts";
import { tryFunctions } from "./functions.ts";
import { reachedTypes } from "./reach.ts";

export function addTrials(unit: Unit): void {
  const reached = reachedTypes(unit.types);
  tryClasses(unit, reached);
  tryFunctions(unit);
  const isType = (decl: Declaration) => decl.record ?? decl.enum;
  for (const decl of reachedTypes(unit.types, true))
    if (isType(decl) && decl.status === Status.DEPENDENCY && !reached.has(decl)) decl.trial = Trial.INDIRECT;
}
