// Rewrites SWIG's way of writing options into the long options that yargs reads. It refuses no option: yargs does that.
//
//   -c++ -Iinclude -nocwrap -module geo geo.i    --c++=true --I=include --cwrap=false --module=geo -- geo.i

import { UsageError } from "../base/messages.ts";
import { splitWords, suggestion } from "../base/text.ts";
import { decodeSource } from "./encodings.ts";
import { readBytes } from "./files.ts";
import { type OptionTable, spellingsOf } from "./options.ts";

/** The arguments with each @file replaced by the words in that file. The files' paths are added to `read`. */
export function withOptionFiles(args: readonly string[], read: string[], open: readonly string[] = []): string[] {
  return args.flatMap((arg) => {
    if (!arg.startsWith("@") || arg === "@") return [arg];
    const path = arg.slice(1);
    if (open.includes(path)) throw new UsageError(`the options file '${path}' names itself`);
    read.push(path);
    return withOptionFiles(splitWords(decodeSource(readBytes(path)).text), read, [...open, path]);
  });
}

type NameAndValue = [name: string, value: string | undefined];

/** Both -name=value and --name=value give the name and the value. */
function split(arg: string): NameAndValue {
  const [, name = "", value] = /^--?([^=]*)(?:=(.*))?$/s.exec(arg) ?? [];
  return [name, value];
}

/** "did you mean '-library'?" for an argument that is close to one of the options. */
export function nearestOption(arg: string, table: OptionTable): string | undefined {
  const spellings = Object.entries(table).flatMap(([name, option]) => spellingsOf(name, option));
  return suggestion(
    `-${split(arg)[0]}`,
    spellings.map((each) => `-${each}`),
  );
}

/** The option that an argument spells, and any value in the same argument: -Idir gives "I" and "dir". */
function spelledBy(arg: string, table: OptionTable): NameAndValue | undefined {
  const [name, value] = split(arg === "-h" ? "-help" : arg);
  if (Object.hasOwn(table, name)) return table[name]?.kind === "flag" && value === "" ? undefined : [name, value];
  const negated = name.replace(/^no-?/, "");
  if (table[negated]?.negatable) return [negated, "false"];
  const letter = arg.charAt(1);
  if (!table[letter]?.attached) return undefined;
  // -libary is a typo for -library, and not -l with the value "ibary".
  const isTypo = /^-[a-z-]{5,}$/.test(arg) && nearestOption(arg, table) !== undefined;
  return isTypo ? undefined : [letter, arg.slice(2)];
}

/**
 * The name under which yargs gets an argument that spells no option. It is escaped, because yargs would accept a few
 * names as its own, such as -_ and --get-yargs-completions, and would cut off what follows "=".
 */
const escapedName = (arg: string) => `?${encodeURIComponent(arg)}`;

/** The argument as the user typed it, from the name that yargs reports as unknown. */
export const typedAs = (name: string) => decodeURIComponent(name.slice(1));

/** The arguments as yargs reads them: each option as --name=value, then "--", then the operands. */
export function asLongOptions(args: readonly string[], table: OptionTable): string[] {
  const [options, operands]: [string[], string[]] = [[], []];
  // As in SWIG, a value may start with a dash, as in "-w -302". Only the name of another option is not a value.
  const isValue = (arg = "") => !(arg.startsWith("-") && Object.hasOwn(table, arg.replace(/^--?/, "")));
  for (let i = 0; i < args.length; i++) {
    const arg = args[i] ?? "";
    if (arg === "--") return [...options, "--", ...operands, ...args.slice(i + 1)];
    if (arg === "-" || !arg.startsWith("-")) {
      operands.push(arg);
      continue;
    }
    let [name, value] = spelledBy(arg, table) ?? [escapedName(arg), "true"];
    if (table[name]?.kind === "flag") value ??= "true";
    else if (value === undefined && isValue(args[i + 1])) value = args[++i];
    options.push(value ? `--${name}=${value}` : `--${name}`);
  }
  return [...options, "--", ...operands];
}
