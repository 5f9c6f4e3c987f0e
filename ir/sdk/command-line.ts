// Reads a command line with yargs, which parses it, checks it against the option table, and lays out -help.

import yargs, { type Argv } from "yargs";
import { UsageError } from "../base/messages.ts";
import { completionScript } from "./completion.ts";
import type { Command, Option, OptionTable, OptionValues } from "./options.ts";
import { asLongOptions, nearestOption, typedAs, withOptionFiles } from "./swig-spellings.ts";

export interface CommandLine<T extends OptionTable> {
  options: OptionValues<T>;
  operands: string[];
  /** The paths of the files that were read for @file arguments. */
  optionFiles: string[];
}

const BUILT_IN = {
  help: { kind: "flag", summary: "Show this help" },
  version: { kind: "flag", summary: "Show the version" },
  completion: { kind: "string", value: "SHELL", summary: "Print the completion script for bash, zsh or fish" },
} as const satisfies OptionTable;

/** The help is as wide as the terminal, up to this. */
const WIDEST_HELP = 120;
const PIPED_HELP = 80;

/**
 * yargs's own --help and --version are off, because they end the process and pass over a bad option beside them.
 * There is no translation for the locale "C", so its messages are the English ones that `usageError` knows.
 */
function newYargs(): Argv {
  return yargs().help(false).version(false).locale("C");
}

/** One of yargs's complaints, in the words and spellings of quaffi's other messages. */
function usageError(complaint: string, table: OptionTable): UsageError {
  const [, lacking] = /^Not enough arguments following: (.*)/.exec(complaint) ?? [];
  if (lacking) return new UsageError(`-${lacking} needs a value`);
  const [, unknown] = /^Unknown arguments?: ([^,]*)/.exec(complaint) ?? [];
  if (!unknown) return new UsageError(complaint);
  const arg = typedAs(unknown);
  return new UsageError(`unknown option '${arg}'`, nearestOption(arg, table) ?? "-help lists the options");
}

/** A parser that gives a boolean for each flag, and for any other option the list of its values. */
function parserFor(table: OptionTable): Argv {
  const names = Object.keys(table);
  const flags = names.filter((name) => table[name]?.kind === "flag");
  const valued = names.filter((name) => table[name]?.kind !== "flag");
  // Every method of yargs checks its arguments slowly, so the options go in as lists, not by one .option() each.
  return newYargs()
    .parserConfiguration({
      "camel-case-expansion": false,
      "dot-notation": false,
      "boolean-negation": false,
      "greedy-arrays": false,
      "parse-positional-numbers": false,
      "populate--": true,
    })
    .boolean(flags)
    .string(valued)
    .array(valued)
    .requiresArg(valued)
    .strictOptions()
    .fail((complaint) => {
      throw usageError(complaint, table);
    });
}

/** An option as -help shows it: "-module NAME", "-IDIR" or "-[no]cwrap". */
function synopsis(name: string, { kind, value = "VALUE", attached, negatable }: Option): string {
  return `-${negatable ? "[no]" : ""}${name}${kind === "flag" ? "" : attached ? value : ` ${value}`}`;
}

function helpText({ name, usage, summary, options, actions = {} }: Command<OptionTable>): string {
  const { columns } = process.stdout;
  const help = newYargs()
    .scriptName(name)
    .usage(`Usage: ${name} ${usage}\n\n${summary}`)
    .wrap(Math.min(columns || PIPED_HELP, WIDEST_HELP))
    .updateStrings({ "Positionals:": "Options, with one dash or two:" });
  for (const [action, each] of Object.entries(actions)) help.command(`${action} ${each.usage}`.trim(), each.summary);
  // yargs would show an option as --I, with no value. It shows a positional's name as it is, so each is listed as one.
  for (const [key, option] of Object.entries(options))
    if (!option.hidden) help.positional(synopsis(key, option), { describe: option.summary });
  let text = "";
  help.showHelp((laidOut) => {
    text = `${laidOut}\n`;
  });
  return text;
}

/** Reads a command line. For -help, -version and -completion, the result is the text to print. */
export function parseCommandLine<T extends OptionTable>(
  command: Command<T>,
  args: readonly string[],
): CommandLine<T> | string {
  const table: OptionTable = { ...command.options, ...BUILT_IN };
  const optionFiles: string[] = [];
  const long = asLongOptions(withOptionFiles(args, optionFiles), table);
  const parsed: Record<string, unknown> = parserFor(table).parseSync(long);
  // Of a string option that is given twice, the last counts.
  const given = (name: string) => {
    const value = parsed[name];
    return table[name]?.kind !== "list" && Array.isArray(value) ? value.at(-1) : value;
  };
  if (given("help")) return helpText({ ...command, options: table });
  if (given("version")) return `${command.name} ${QUAFFI_VERSION}\n`;
  if (given("completion")) return completionScript(given("completion"), { ...command, options: table });
  const options = Object.keys(command.options).map((name) => [name, given(name)]);
  return { options: Object.fromEntries(options), operands: (parsed["--"] as string[] | undefined) ?? [], optionFiles };
}
