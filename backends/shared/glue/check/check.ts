// The check: the user's own compiler and linker have the last word on the glue.
//
// A backend binds the module, and its glue is compiled. Each wrapper that fails is noted with the compiler's words,
// and the backend binds the module again, so that the wrapper's Lisp goes with it. That repeats until the glue
// compiles. Then the same is done for the wrappers that need a symbol which the libraries lack.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  counted,
  type Directive,
  displayName,
  type Module,
  Reporter,
  reason,
  type StageContext,
  ToolFault,
} from "../../../../ir/index.ts";
import type { Glue } from "../glue.ts";
import { Compilation } from "./compile.ts";
import { compilerFor, linkerFlagsFor, type Obstacle } from "./compiler.ts";
import { missingSymbols } from "./link.ts";
import { GRAVE_WARNING, kinOf, type TrialWrapper, trialsIn, withdrawTrials } from "./trials.ts";
import { Verdicts } from "./verdicts.ts";

const LINK_HELP = "if another library has it, name that one too with -library or -pkg-config";

/** Trials can take a dozen rounds, and a round on glue of this size takes a minute. */
const MOST_WRAPPERS_WITH_TRIALS = 12_000;

const NO_HEADER = { why: "the interface has no %{ %} block, so the compiler sees none of what it declares" };

/** Whether the glue gets any header or other code from the user. */
function givesCode({ files, directives }: Module): boolean {
  const isOwn = ({ insert, fragment, location }: Directive) =>
    (insert ?? fragment) && !files[location?.file ?? -1]?.bundled;
  return files.some(({ includeName }) => includeName) || directives.some(isOwn);
}

class Check {
  readonly verdicts = new Verdicts();
  /** Why there was no check at all, and why the glue was compiled but not linked. */
  notChecked: Obstacle | undefined;
  notLinked: Obstacle | undefined;
  private context: StageContext;
  private linkerFlags: string[];
  private folder: string | undefined;
  private rounds = 0;

  constructor(context: StageContext) {
    this.context = context;
    this.linkerFlags = linkerFlagsFor(context.types.module, (context.options.library as string[] | undefined) ?? []);
  }

  /** Whether the glue stands as it is. If not, the verdicts say what has to change. */
  accepts(glue: Glue): boolean {
    try {
      return this.tries(glue);
    } catch (error) {
      // A template that nobody asked for may be what the compiler cannot cope with.
      const { types, reporter } = this.context;
      if (!(error instanceof ToolFault && trialsIn(glue).length > 0 && withdrawTrials(types.module))) throw error;
      reporter.warn("no-trials", `${error.message}, so only the templates that %template names are bound`);
      return false;
    }
  }

  private tries(glue: Glue): boolean {
    const { types, options, reporter } = this.context;
    const { verdicts } = this;
    const text = glue.text();
    if (this.notChecked || text.pieces.every((piece) => verdicts.accepted.has(piece))) return true;
    if (glue.wrappers.size > MOST_WRAPPERS_WITH_TRIALS && withdrawTrials(types.module)) {
      reporter.note(
        "no-trials",
        `with over ${MOST_WRAPPERS_WITH_TRIALS} wrappers, only the templates that %template names are bound`,
      );
      return false;
    }
    const compiler = compilerFor(types.module, options.cc as string | undefined);
    if ("why" in compiler) return this.giveUp(compiler);
    const trials = trialsIn(glue);
    const trialTexts = new Set(trials.map(({ text }) => text));
    // With no library to link with, the compiler need not write any code, unless a trial may lack its definition.
    if (this.linkerFlags.length > 0 || trials.length > 0) this.folder ??= mkdtempSync(join(tmpdir(), "quaffi-"));
    const assembly = this.folder && join(this.folder, "glue.s");
    const status = `checking ${counted(glue.wrappers.size, "wrapper")} with ${compiler[0]}${++this.rounds > 1 ? `, round ${this.rounds}` : ""}`;
    return reporter.waiting(status, () => {
      const compilation = new Compilation(compiler, types.module, text, trialTexts);
      const failures = compilation.failures(assembly);
      if ("why" in failures) return this.retreat(failures);
      if (failures.size > 0 && !givesCode(types.module)) return this.retreat(NO_HEADER);
      // A warning in a virtual method of a specialisation is traced to no wrapper.
      const warnings = compilation.warnings.filter(
        ([piece]) => !piece || (trialTexts.has(piece) && !failures.has(piece)),
      );
      for (const [piece, words, option] of warnings)
        if (piece && (!option || GRAVE_WARNING.test(option))) failures.set(piece, words);
      for (const [piece, words] of failures)
        verdicts.rejected.set(piece, reason("does-not-compile", `the compiler rejects its wrapper: ${words}`));
      this.rejectKin(trials);
      if (failures.size > 0 || (assembly && !this.links(glue, trials, compiler, assembly))) return false;
      for (const piece of text.pieces) verdicts.accepted.add(piece);
      for (const [, , option] of warnings) if (option) verdicts.mutedWarnings.add(option);
      return warnings.length === 0;
    });
  }

  /** Rejects the trials that are likely to fail as those of this round did. */
  private rejectKin(all: TrialWrapper[]): void {
    const { rejected } = this.verdicts;
    const trials = all.filter(({ decl }) => decl.function);
    const failed = trials.filter(({ decl, text }) => rejected.has(text) && !decl.function?.shortenedFrom);
    const kin = new Map(failed.map(({ decl }) => [kinOf(decl, this.rounds), decl]));
    for (const { decl, text } of trials) {
      const cause = kin.get(kinOf(decl, this.rounds));
      if (cause && !rejected.has(text))
        rejected.set(text, reason("does-not-compile", `it is given up along with '${displayName(cause)}'`));
    }
  }

  /** The obstacle may be a trial that the compiler cannot cope with, so the check first goes on without those. */
  private retreat(obstacle: Obstacle): boolean {
    return !withdrawTrials(this.context.types.module) && this.giveUp(obstacle);
  }

  /** Every binding but the trials is written then, so what earlier rounds dropped comes back. */
  private giveUp(obstacle: Obstacle): boolean {
    const { rejected, lostHelpers } = this.verdicts;
    const isWhole = !withdrawTrials(this.context.types.module) && rejected.size === 0;
    this.notChecked = obstacle;
    rejected.clear();
    lostHelpers.clear();
    return isWhole;
  }

  private links(glue: Glue, tried: TrialWrapper[], compiler: string[], assembly: string): boolean {
    const { verdicts, linkerFlags } = this;
    const { module } = this.context.types;
    const wrappers = new Map(glue.calls.map(({ symbol, callable }) => [symbol, callable.decl.location?.file ?? 0]));
    const trials = new Set(tried.map(({ symbol }) => symbol));
    const missing = missingSymbols({ compiler, module, assembly, linkerFlags, wrappers, trials });
    if ("why" in missing) {
      if (linkerFlags.length > 0) this.notLinked = missing;
      return true;
    }
    for (const [wrapper, symbol] of missing.byWrapper) {
      const why = reason("missing-symbol", `it needs '${symbol}', which the libraries do not define`, LINK_HELP);
      verdicts.rejected.set(glue.wrappers.get(wrapper) ?? "", why);
    }
    const weak = missing.others.filter((symbol) => !verdicts.weakSymbols.includes(symbol));
    verdicts.weakSymbols.push(...weak);
    return missing.byWrapper.size + weak.length === 0;
  }

  report(glue: Glue): void {
    const { reporter } = this.context;
    const { notChecked, notLinked } = this;
    if (notChecked) {
      const { why, help = "-nocheck turns the check off" } = notChecked;
      reporter.note("not-checked", `the glue is not checked, and every binding is written: ${why}`, { help });
    } else if (notLinked) {
      reporter.note("not-checked", `the glue compiles, but its symbols are not checked: ${notLinked.why}`);
    }
    if (notChecked || this.rounds === 0) return;
    const work = `${counted(glue.wrappers.size, "wrapper")} and dropped ${glue.droppedCount}`;
    reporter.progress(`the check kept ${work}, in ${counted(this.rounds, "round")}`);
  }

  cleanUp(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }
}

/**
 * Binds a module, and leaves out what the compiler or the linker rejects. `bind` makes a binder from the context that
 * it is given, and has it bind everything. It may be called several times, and only its last messages are kept.
 * Trials are bound only with `takesTrials`, for a backend whose dispatch lets every other overload go first.
 *
 *   const binder = withCheckedGlue(context, (round) => new MyBinder(round).addAll());
 */
export function withCheckedGlue<T extends { glue: Glue }, Context extends StageContext>(
  context: Context,
  bind: (context: Context) => T,
  { takesTrials = false } = {},
): T {
  const { check: isChecked, cwrap } = context.options;
  if (context.types.isCxx && (!takesTrials || isChecked === false || cwrap === false))
    withdrawTrials(context.types.module);
  if (isChecked === false) return bind(context);
  const check = new Check(context);
  const { verdicts } = check;
  try {
    for (;;) {
      const reporter = new Reporter({ verbose: context.reporter.policy.verbose === true });
      const lostBefore = verdicts.lostHelpers.size;
      const bound = bind({ ...context, reporter, verdicts });
      if (bound.glue.isOn && (verdicts.lostHelpers.size > lostBefore || !check.accepts(bound.glue))) continue;
      for (const message of reporter.messages) context.reporter.report(message);
      check.report(bound.glue);
      return bound;
    }
  } finally {
    check.cleanUp();
  }
}
