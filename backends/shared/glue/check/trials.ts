// What the check does with trials: the declarations that quaffi binds on its own initiative.
import { type Declaration, declarations, isWanted, type Module, Status, Trial } from "../../../../ir/index.ts";
import type { Glue } from "../glue.ts";

export interface TrialWrapper {
  decl: Declaration;
  symbol: string;
  text: string;
}

export const trialsIn = ({ calls, wrappers }: Glue): TrialWrapper[] =>
  calls.flatMap(({ symbol, callable: { decl } }) => {
    const text = decl.trial && wrappers.get(symbol);
    return text ? [{ decl, symbol, text }] : [];
  });

/** The warnings which say that a trial would go wrong when it is called. */
export const GRAVE_WARNING = /return-(type|local|stack)|format|to-pointer|uninitialized|infinite-recursion|dangling/;

/** Leaves every trial out, as if the parser had made none. False if there was none. */
export function withdrawTrials(module: Module): boolean {
  const trials = declarations(module).filter((decl) => decl.trial && isWanted(decl));
  for (const decl of trials) {
    decl.status = Status.DEPENDENCY;
    if (decl.record?.templateName) decl.bindingName = "";
  }
  return trials.length > 0;
}

/**
 * A key that a rejected trial shares with the trials that go with it. A compiler reports a failed instantiation for
 * the first wrapper that needs it, so those that fail for one cause would take a round each. The longer the check has
 * gone on, the more are given up together.
 */
export function kinOf(decl: Declaration, round: number): string {
  const { id, function: fn, scope, sourceName, trial } = decl;
  if (round <= 4) return String(fn?.shortenedFrom || id);
  if (round <= 6) return `${scope} ${trial === Trial.DEDUCED ? sourceName.replace(/^[^<]*/, "") : sourceName}`;
  // A specialisation's nested classes, such as its iterators, tend to fail as it does.
  const outermost = scope.findIndex((name) => name.includes("<"));
  return round <= 12 ? `${outermost < 0 ? scope : scope.slice(0, outermost + 1)} ${trial}` : "";
}
