// Writes the make rule for -M, -MD and the like, which names every file that was read.
import { extname, join, resolve, sep } from "node:path";
import { type Module, type OptionTable, type OptionValues, type OutputFile, UsageError } from "../../../ir/index.ts";
import { isChoiceFor, targetChoice, targetsOf } from "../../../ir/sdk/targets.ts";
import { forOneTarget, type ParseOptions } from "../../frontend/options.ts";
import { LIBRARY } from "../../frontend/preprocessor/includes.ts";
import { findToolchain } from "../../frontend/target/toolchain.ts";

export const DEPENDENCY_OPTIONS = {
  M: { kind: "flag", summary: "Only print a make rule that names every file that was read" },
  MM: { kind: "flag", summary: "As -M, without quaffi's own files and the system headers that are not bound" },
  MD: { kind: "flag", summary: "Write the rule of -M to a .d file, as well as the usual output" },
  MMD: { kind: "flag", summary: "Write the rule of -MM to a .d file, as well as the usual output" },
  MF: { kind: "string", value: "FILE", summary: "Write the rule to FILE" },
  MT: { kind: "list", value: "TARGET", summary: "Make TARGET the rule's target, exactly as it is given" },
  MQ: { kind: "list", value: "TARGET", summary: "As -MT, with TARGET escaped for make" },
  MP: { kind: "flag", summary: "Add an empty rule for each header, so that make goes on when one is removed" },
} as const satisfies OptionTable;

type Options = OptionValues<typeof DEPENDENCY_OPTIONS> & ParseOptions;

/**
 * Make has no escape for some characters, and a ";" would start a recipe. The wildcard "?" stands for each of those,
 * and make finds the file by it.
 */
function escaped(path: string): string {
  return path
    .replaceAll(sep, "/")
    .replace(/[;=|*[\]()\\\p{Cc}]|^~|&$/gu, "?")
    .replace(/[ #:]/g, "\\$&")
    .replaceAll("$", "$$$$");
}

/** In a target, "%" would make a pattern rule. */
const asTarget = (path: string) => escaped(path).replaceAll("%", "\\%");

function filesRead(module: Module, options: Options): string[] {
  // <built-in> and <command line> are listed as files, but are not on disk.
  const files = module.files.filter(({ path }) => !/^<.*>$/.test(path));
  if (!options.MM && !options.MMD)
    return files.map(({ path, bundled }) => (bundled ? join(LIBRARY, path.replace("<quaffi>", "")) : path));
  const choice = targetsOf(options).findLast((text) => isChoiceFor(targetChoice(text), module));
  const { cc, target } = forOneTarget({ ...options, target: choice });
  const { systemFolders } = findToolchain({ cc, target, isCxx: options["c++"] === true, flags: [] });
  const isSystem = (path: string) => systemFolders.some((folder) => resolve(path).startsWith(resolve(folder) + sep));
  return files.filter(({ path, bundled, bound }) => !bundled && (bound || !isSystem(path))).map(({ path }) => path);
}

/**
 * Whether -M or -MM asks for the rule and no other output. It throws for -MF and the like when no rule is asked for.
 */
export function wantsOnlyRule(options: Options): boolean {
  const idle = (["MF", "MT", "MQ", "MP"] as const).find((name) => options[name]);
  if (idle && !(options.M || options.MM || options.MD || options.MMD))
    throw new UsageError(`-${idle} needs -M, -MM, -MD or -MMD`);
  return Boolean(options.M || options.MM);
}

/** The rule and its file, which is "-" for standard output. `more` are the inputs that the modules do not list. */
export function dependencyFile(
  modules: readonly Module[],
  options: Options,
  outputs: readonly string[],
  more: readonly string[],
): OutputFile | undefined {
  if (!wantsOnlyRule(options) && !options.MD && !options.MMD) return undefined;
  const named = [...(options.MT ?? []), ...(options.MQ ?? []).map(asTarget)];
  const targets = named.length ? named : outputs.map(asTarget);
  const optionFiles = targetsOf(options).flatMap((text) => targetChoice(text).optionFiles);
  const inputs = [...new Set([...modules.flatMap((module) => filesRead(module, options)), ...more, ...optionFiles])];
  const empty = options.MP ? inputs.slice(1).map((input) => `\n${asTarget(input)}:\n`) : [];
  const [first = modules[0]?.name ?? ""] = outputs;
  const beside = `${first.slice(0, first.length - extname(first).length)}.d`;
  return {
    path: options.MF ?? (wantsOnlyRule(options) ? "-" : beside),
    contents: `${targets.join(" ")}: ${inputs.map(escaped).join(" \\\n  ")}\n${empty.join("")}`,
  };
}
