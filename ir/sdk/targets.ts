// What -target says, and running a step once for each of several targets.
import { groupBy } from "../base/collections.ts";
import { InputError, isInputError, type Message, Reporter, UsageError } from "../base/messages.ts";
import { splitWords } from "../base/text.ts";
import type { Module } from "../generated/index.ts";
import { targetLabel } from "../queries/targets.ts";
import { parseCommandLine } from "./command-line.ts";
import type { OptionTable, OptionValues } from "./options.ts";

/** For a backend that runs alone. */
export const TARGET_OPTIONS = {
  target: { kind: "list", value: "'NAME OPTIONS'", summary: "Give -cc or -library for one target's IR alone" },
} as const satisfies OptionTable;

/** The options that can follow a target's name, and then hold for that target alone. */
const OWN_OPTIONS = {
  cc: { kind: "string", summary: "" },
  I: { kind: "list", attached: true, summary: "" },
  D: { kind: "list", attached: true, summary: "" },
  U: { kind: "list", attached: true, summary: "" },
  bind: { kind: "list", summary: "" },
  "pkg-config": { kind: "list", summary: "" },
  library: { kind: "list", summary: "" },
} as const satisfies OptionTable;

type OwnOptions = OptionValues<typeof OWN_OPTIONS>;

export interface TargetChoice {
  name: string;
  options: OwnOptions;
  /** The files that were read for @file arguments. */
  optionFiles: string[];
}

/** Reads a value of -target, such as "aarch64-linux -cc clang -Isysroot/include". */
export function targetChoice(text: string): TargetChoice {
  const [name = "", ...args] = splitWords(text);
  if (args.length === 0) return { name, options: {}, optionFiles: [] };
  const help = `a target's name can be followed by -${Object.keys(OWN_OPTIONS).join(", -")}`;
  try {
    const line = parseCommandLine({ name: "", usage: "", summary: "", options: OWN_OPTIONS }, args);
    if (typeof line === "string") throw new UsageError("that option is not for one target");
    if (line.operands.length) throw new UsageError(`'${line.operands[0]}' is not an option`);
    return { name, options: line.options, optionFiles: line.optionFiles };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(`in -target '${text}': ${error.message}`, help);
  }
}

/** The values of -target, each once. The SDK may be given one as a plain string. */
export const targetsOf = ({ target }: { target?: string | readonly string[] | undefined }) => [
  ...new Set([target ?? []].flat()),
];

export const isChoiceFor = ({ name }: TargetChoice, { target }: Module) =>
  name === target.givenName || name === targetLabel(target);

/** Throws unless the modules are one module, each read for another platform. */
export function checkCombinable(modules: readonly Module[]): void {
  const [first] = modules;
  for (const module of modules.slice(1)) {
    const rival = modules.find(({ target }) => target.name === module.target.name) ?? module;
    if (rival !== module) {
      const [a, b] = [rival, module].map(({ target }) => target.givenName || targetLabel(target));
      const text = `the targets '${a}' and '${b}' are one platform to Lisp, which could not choose between them`;
      throw new InputError("target-mismatch", text, { help: "keep one of them" });
    }
    if (module.name !== first?.name || module.language !== first.language) {
      const text = `'${first?.name}' and '${module.name}' are not one module in one language`;
      throw new InputError("target-mismatch", text, { help: "give quaffi-parse the same input and -module for each" });
    }
  }
}

/** The options for one target. Its own folders and libraries come before the common ones, and its macros after. */
export function withOwnOptions<T extends object>(common: T, { options: own }: TargetChoice): T {
  const given: OwnOptions = common;
  const all: Record<string, string | string[]> = own.cc === undefined ? {} : { cc: own.cc };
  for (const name of ["I", "library", "pkg-config", "bind"] as const)
    if (own[name]) all[name] = [...own[name], ...(given[name] ?? [])];
  for (const name of ["D", "U"] as const) if (own[name]) all[name] = [...(given[name] ?? []), ...own[name]];
  return { ...common, ...all };
}

/**
 * Runs a step for each target. A message that all of them give is reported once, and any other names its targets.
 * A target's step gets a reporter of its own, which has failed only if that step has.
 */
export function forEachTarget<T, Result>(
  targets: readonly T[],
  nameOf: (target: T) => string,
  reporter: Reporter,
  step: (target: T, reporter: Reporter) => Result,
): Result[] {
  if (targets.length === 1) return targets.map((target) => step(target, reporter));
  const said: { message: Message; name: string }[] = [];
  const results: Result[] = [];
  try {
    for (const target of targets) {
      const [own, name] = [new Reporter(reporter.policy), nameOf(target)];
      try {
        results.push(step(target, own));
      } catch (error) {
        if (!isInputError(error) || error.report.code === "usage") throw error;
        const { code, text, place, help } = error.report;
        throw new InputError(code, `${text} (for ${name})`, { place, help });
      } finally {
        for (const message of own.messages) said.push({ message, name });
      }
    }
    return results;
  } finally {
    for (const group of groupBy(said, ({ message }) => JSON.stringify(message)).values()) {
      const { message } = group[0] as (typeof said)[number];
      const names = [...new Set(group.map(({ name }) => name))];
      const text = names.length === targets.length ? message.text : `${message.text} (for ${names.join(", ")})`;
      reporter.report({ ...message, text });
    }
  }
}
