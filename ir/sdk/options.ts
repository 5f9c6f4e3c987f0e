// How a command or a stage describes its options. Parsing, -help and shell completion all work from this one table.

export interface Option {
  /** A flag takes no value, a string takes one, and a list takes one each time that it is given. */
  kind: "flag" | "string" | "list";
  summary: string;
  /** What the help calls the value, such as "FILE". */
  value?: string;
  /** Whether the value may follow with no space, as in -Idir. */
  attached?: boolean;
  /** Whether -noNAME turns the flag off. */
  negatable?: boolean;
  /** Whether -help and completion leave it out. */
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
  /** Its subcommands by name, such as "dump" in `quaffi-ir dump`. */
  actions?: Readonly<Record<string, { usage: string; summary: string }>>;
}

/** The ways to type an option, without the dash: "cwrap" and "nocwrap". */
export function spellingsOf(name: string, { negatable }: Option): string[] {
  return negatable ? [name, `no${name}`] : [name];
}
