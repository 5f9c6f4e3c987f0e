// What the parser needs to know of the backends: their flags, the macros that they define and their typemap methods.
import { DESCRIPTIONS } from "../../backends/index.ts";
import { type BackendDescription, UsageError } from "../../ir/index.ts";

export type LanguageName = (typeof DESCRIPTIONS)[number]["name"];

/** A flag for each built-in backend, such as -cffi. */
export const LANGUAGE_OPTIONS = Object.fromEntries(
  DESCRIPTIONS.map(({ name, title }) => [name, { kind: "flag", summary: `Generate for ${title}` }]),
) as Record<LanguageName, { kind: "flag"; summary: string }>;

type LanguageOptions = { [Name in LanguageName]?: boolean | undefined } & { "typemap-method"?: string[] | undefined };

/** The built-in backend that the options choose, if any. */
export function languageOf(options: LanguageOptions): LanguageName | undefined {
  const [first, second] = DESCRIPTIONS.map(({ name }) => name).filter((name) => options[name]);
  if (second) throw new UsageError(`-${first} and -${second} cannot be used together`);
  return first;
}

/** What the backends ask of the parser. */
export interface Languages {
  /** The macros to define. */
  macros: string[];
  /** The typemap methods to record. The code of any other method is for Python or Java, and is not read. */
  typemapMethods: ReadonlySet<string>;
  /** The names that may come before a method, as in the old spelling %typemap(cffi, cin). */
  names: ReadonlySet<string>;
}

/** The typemaps of every built-in backend are recorded, because any of them may be given the IR. */
export function languagesFor(options: LanguageOptions, added: readonly BackendDescription[]): Languages {
  const language = languageOf(options);
  const chosen = [...DESCRIPTIONS.filter(({ name }) => name === language), ...added];
  const known = [...DESCRIPTIONS, ...added];
  return {
    macros: chosen.flatMap(({ macros = [] }) => macros),
    typemapMethods: new Set([
      ...known.flatMap((each) => each.typemapMethods ?? []),
      ...(options["typemap-method"] ?? []),
    ]),
    names: new Set(known.map(({ name }) => name)),
  };
}
