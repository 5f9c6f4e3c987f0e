// Command lines. SWIG's spellings (-Idir, -nocwrap, -c++) are rewritten to long options, and yargs reads those.

import yargs from "yargs";
import { UsageError } from "../base/messages.ts";
import { suggestion } from "../base/text.ts";
import { completionScript } from "./completion.ts";
import { decodeSource } from "./encodings.ts";
import { readBytes } from "./files.ts";

export interface Option {
  /** A flag takes no value, a string takes one, and a list takes one each time that it is given. */
  kind: "flag" | "string" | "list";
  summary: string;
  /** What the help calls the value. */
  value?: string;
  /** Whether the value may follow with no space, as in -Idir. */
  attached?: boolean;
  /** Whether -noNAME turns the flag off. */
  negatable?: boolean;
  hidden?: boolean;
}

export type OptionTable = Readonly<Record<string, Option>>;

interface ValueOfKind {
  flag: boolean;
  string: string;
  list: string[];
}

/** The values of a table's options. One that was not given is undefined. */
export type OptionValues<T extends OptionTable> = { [Name in keyof T]?: ValueOfKind[T[Name]["kind"]] | undefined };

export interface Command<T extends OptionTable> {
  name: string;
  /** What follows the name in the usage line. */
  usage: string;
  summary: string;
  options: T;
  /** What the first operand may be, for a command that has commands of its own. */
  actions?: readonly string[];
}

export interface CommandLine<T extends OptionTable> {
  options: OptionValues<T>;
  operands: string[];
  /** The files that @file named. */
  optionFiles: string[];
}

const BUILT_IN = {
  help: { kind: "flag", summary: "Show this help" },
  version: { kind: "flag", summary: "Show the version" },
  completion: { kind: "string", value: "SHELL", summary: "Print the completion script for bash, zsh or fish" },
} as const satisfies OptionTable;

/** Words as a shell or an options file separates them: by white space, except in quotes or after a backslash. */
export function splitWords(text: string): string[] {
  return (text.match(/(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|\S)+/gs) ?? []).map((word) =>
    word.replace(/"((?:\\.|[^"\\])*)"|'([^']*)'|\\(.)/gs, (_, double, single, escaped) =>
      double === undefined ? (single ?? escaped) : double.replace(/\\(["\\])/g, "$1"),
    ),
  );
}

/** The arguments with each @file replaced by the words in that file. The files are added to `read`. */
function withOptionFiles(args: readonly string[], read: string[], open: readonly string[] = []): string[] {
  return args.flatMap((arg) => {
    if (!arg.startsWith("@") || arg === "@") return [arg];
    const path = arg.slice(1);
    if (open.includes(path)) throw new UsageError(`the options file '${path}' names itself`);
    read.push(path);
    return withOptionFiles(splitWords(decodeSource(readBytes(path))), read, [...open, path]);
  });
}

function spellings(table: OptionTable): string[] {
  return Object.entries(table).flatMap(([name, option]) =>
    option.negatable ? [`-${name}`, `-no${name}`] : [`-${name}`],
  );
}

/** The option that an argument names, and the value that came in the same argument. */
function recognise(arg: string, table: OptionTable): [name: string, value: string | undefined] {
  const [, name = "", value] = /^--?([^=]*)(?:=(.*))?$/s.exec(arg) ?? [];
  if (Object.hasOwn(table, name)) return [name, value];
  const negated = name.replace(/^no-?/, "");
  if (table[negated]?.negatable) return [negated, "false"];
  const help = suggestion(`-${name}`, spellings(table));
  const letter = arg.charAt(1);
  // -libary is a slip for -library, and not -l with the value "ibary".
  const isSlip = help !== undefined && /^-[a-z-]{5,}$/.test(arg);
  if (table[letter]?.attached && !isSlip) return [letter, arg.slice(2)];
  throw new UsageError(`unknown option '${arg}'`, help ?? "-help lists the options");
}

function longForm(args: readonly string[], table: OptionTable): string[] {
  const [options, operands]: [string[], string[]] = [[], []];
  for (let i = 0; i < args.length; i++) {
    const arg = args[i] ?? "";
    if (arg === "--") return [...options, "--", ...operands, ...args.slice(i + 1)];
    if (arg === "-" || !arg.startsWith("-")) {
      operands.push(arg);
      continue;
    }
    const [name, given] = recognise(arg === "-h" ? "-help" : arg, table);
    const value = table[name]?.kind === "flag" ? (given ?? "true") : (given ?? args[++i]);
    const isNextOption =
      given === undefined && value?.startsWith("-") && Object.hasOwn(table, value.replace(/^--?/, ""));
    if (!value || isNextOption) throw new UsageError(`-${name} needs a value`);
    options.push(`--${name}=${value}`);
  }
  return [...options, "--", ...operands];
}

function helpText({ name, usage, summary }: Command<OptionTable>, table: OptionTable): string {
  const rows = Object.entries(table)
    .filter(([, option]) => !option.hidden)
    .map(([key, option]) => {
      const value = option.kind === "flag" ? "" : `${option.attached ? "" : " "}${option.value ?? "VALUE"}`;
      return { left: `-${option.negatable ? "[no]" : ""}${key}${value}`, right: option.summary };
    });
  const width = Math.max(...rows.map(({ left }) => left.length));
  const lines = rows.map(({ left, right }) => `  ${left.padEnd(width)}  ${right}\n`);
  return `Usage: ${name} ${usage}\n\n${summary}\n\nOptions, with one dash or two:\n${lines.join("")}`;
}

/** Reads a command line. For -help, -version and -completion, the result is the text to print. */
export function parseCommandLine<T extends OptionTable>(
  command: Command<T>,
  args: readonly string[],
): CommandLine<T> | string {
  const table: OptionTable = { ...command.options, ...BUILT_IN };
  const optionFiles: string[] = [];
  const long = longForm(withOptionFiles(args, optionFiles), table);
  const parser = yargs(long).help(false).version(false).detectLocale(false).parserConfiguration({
    "camel-case-expansion": false,
    "dot-notation": false,
    "boolean-negation": false,
    "greedy-arrays": false,
    "parse-positional-numbers": false,
    "populate--": true,
  });
  // yargs takes its time over each option, so it is told only of those that were given.
  for (const [name, { kind }] of Object.entries(table)) {
    if (long.some((arg) => arg.startsWith(`--${name}=`)))
      parser.option(name, { type: kind === "flag" ? "boolean" : "string", array: kind === "list" });
  }
  const parsed: Record<string, unknown> = parser.parseSync();
  if (parsed.help) return helpText(command, table);
  if (parsed.version) return `${command.name} ${QUAFFI_VERSION}\n`;
  if (parsed.completion) return completionScript(String(parsed.completion), { ...command, options: table });
  const options = Object.entries(command.options).map(([name, { kind }]) => {
    const value = parsed[name];
    return [name, kind !== "list" && Array.isArray(value) ? value.at(-1) : value];
  });
  return { options: Object.fromEntries(options), operands: (parsed["--"] as string[] | undefined) ?? [], optionFiles };
}
