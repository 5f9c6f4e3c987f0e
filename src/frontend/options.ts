// The options of the front end, which quaffi-parse and the driver share.
import { SWIG_COMPAT_OPTIONS } from "../../backends/shared/swig-compat.ts";
import { ONLY_OPTIONS, type OptionTable, type OptionValues } from "../../ir/index.ts";
import { targetChoice, withOwnOptions } from "../../ir/sdk/targets.ts";
import { LANGUAGE_OPTIONS } from "./languages.ts";

export const PARSE_OPTIONS = {
  ...LANGUAGE_OPTIONS,
  "c++": { kind: "flag", summary: "Read the input as C++" },
  module: { kind: "string", value: "NAME", summary: "Name the module, whatever %module says" },
  I: { kind: "list", value: "DIR", attached: true, summary: "Look in DIR for included files" },
  D: { kind: "list", value: "NAME[=VALUE]", attached: true, summary: "Define a macro" },
  U: { kind: "list", value: "NAME", attached: true, summary: "Undefine a macro" },
  l: { kind: "list", value: "FILE", attached: true, summary: "%include FILE after the input" },
  bind: { kind: "list", value: "GLOB", summary: "Also bind the included files whose path matches GLOB" },
  ...ONLY_OPTIONS,
  "pkg-config": { kind: "list", value: "NAME", summary: "Take compiler flags and libraries from pkg-config" },
  encoding: { kind: "string", value: "NAME", summary: "Read the files that are not Unicode in this code page" },
  ...SWIG_COMPAT_OPTIONS,
  includeall: { kind: "flag", summary: "Bind every file that #include reaches" },
  importall: { kind: "flag", summary: "Treat #include as %import" },
  ignoremissing: { kind: "flag", summary: "Only warn when a %include is not found" },
  cpperraswarn: { kind: "flag", negatable: true, summary: "Only warn at #error" },
  "step-limit": {
    kind: "flag",
    negatable: true,
    summary: "Refuse a small input that needs much preprocessing (the default)",
  },
  directors: { kind: "flag", summary: "Let Lisp classes override the virtual methods of every C++ class" },
  nodefault: { kind: "flag", summary: "Bind no implicit constructors or destructors" },
  nodefaultctor: { kind: "flag", summary: "Bind no implicit constructors" },
  nodefaultdtor: { kind: "flag", summary: "Bind no implicit destructors" },
  copyctor: { kind: "flag", summary: "Bind implicit copy constructors" },
  features: { kind: "list", value: "LIST", summary: "Set global features, as in -features export,intern_function=1" },
  "typemap-method": { kind: "list", value: "NAME", summary: "Record %typemap(NAME) too, for a backend of your own" },
  cc: {
    kind: "string",
    value: "COMMAND",
    summary: "The C compiler to ask for macros and folders (default: $CC, else cc)",
  },
  std: { kind: "string", value: "STANDARD", summary: "The language standard, passed to the compiler" },
  target: {
    kind: "list",
    value: "NAME",
    summary: "Lay out for this machine, as in aarch64-linux or 'aarch64-linux -cc clang -Iarm'",
  },
  check: {
    kind: "flag",
    negatable: true,
    summary: "Ask the compiler about C++ types, and have it check the glue (the default)",
  },
  verify: { kind: "flag", summary: "Have the compiler check every size, offset, signature and constant" },
  E: { kind: "flag", summary: "Only preprocess, to standard output" },
} as const satisfies OptionTable;

/** Options in which one -target may be a plain string. */
export type WithTargets<T> = Omit<T, "target"> & { target?: string | string[] | undefined };

export type ParseOptions = WithTargets<OptionValues<typeof PARSE_OPTIONS>>;

/** The options that one reading goes by: those for the last -target, which is then only a name. */
export function forOneTarget(options: ParseOptions): Omit<ParseOptions, "target"> & { target: string | undefined } {
  const text = [options.target ?? []].flat().at(-1);
  if (text === undefined) return { ...options, target: undefined };
  const choice = targetChoice(text);
  return { ...withOwnOptions(options, choice), target: choice.name };
}
