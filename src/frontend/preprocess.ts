// The first half of the front end: from options and an input to a token stream.
import { resolve } from "node:path";
import {
  Attribute,
  type BackendDescription,
  Build,
  Language,
  Module,
  type Reporter,
  TypeTable,
  UsageError,
} from "../../ir/index.ts";
import { findInput, type Input, readInputs } from "./inputs.ts";
import { type Languages, languageOf, languagesFor } from "./languages.ts";
import type { ParseOptions } from "./options.ts";
import { globPattern, IncludePath } from "./preprocessor/includes.ts";
import { Preprocessor } from "./preprocessor/preprocessor.ts";
import { Role, type Source, Sources } from "./preprocessor/sources.ts";
import { readNamedFile, readText } from "./preprocessor/text-reader.ts";
import { spanOf, spell } from "./preprocessor/token.ts";
import { compilerFlagsOf, librariesOf } from "./target/pkg-config.ts";
import { findToolchain } from "./target/toolchain.ts";

export interface Preprocessed {
  /** It has no declarations yet, only what the options decide, such as the language and the target. */
  module: Module;
  preprocessor: Preprocessor;
  /** The input files in their order, each once. */
  inputs: [Source, ...Source[]];
  /** The macros that the C compiler starts with, -D and -U included, as directives. */
  predefined: string;
  /** The command that compiles the input's headers as they were read. */
  compiler: string[];
  languages: Languages;
}

const SWIG_VERSION = "0x040100";

/** -D and -U options as #define and #undef lines. */
function macroOptions(defines: string[], undefines: string[]): string {
  const bad = [...defines, ...undefines].find((option) => !/^[A-Za-z_$][\w$]*(\([^()]*\))?(=[^\n]*)?$/.test(option));
  if (bad !== undefined) throw new UsageError(`'${bad}' is not a macro name, or NAME=VALUE`);
  const lines = defines.map((option) => `#define ${option.includes("=") ? option.replace("=", " ") : `${option} 1`}`);
  return [...lines, ...undefines.map((name) => `#undef ${name}`), ""].join("\n");
}

/** The options that set features, as %feature lines. */
function globalFeatures(options: ParseOptions): string {
  const flags = (["nodefault", "nodefaultctor", "nodefaultdtor", "copyctor"] as const).filter((name) => options[name]);
  const lists = [...flags, ...(options.directors ? ["director"] : []), ...(options.features ?? [])];
  const features = lists.flatMap((list) => list.split(",")).map((item) => item.split("="));
  return features
    .map(([name, value = "1"]) => `%feature(${JSON.stringify(name)}, ${JSON.stringify(value)});\n`)
    .join("");
}

/** `added` describes the backends from outside that the module is read for. */
export function preprocess(
  input: Input,
  options: ParseOptions,
  reporter: Reporter,
  added: readonly BackendDescription[] = [],
): Preprocessed {
  const isCxx = options["c++"] === true;
  const language = languageOf(options);
  const languages = languagesFor(options, added);
  const packages = options["pkg-config"] ?? [];
  const packaged = compilerFlagsOf(packages);
  const standard = options.std ? [`-std=${options.std}`] : [];
  const flags = [...packaged.compilerFlags, ...standard];
  const toolchain = findToolchain({ cc: options.cc, target: options.target, isCxx, flags });
  const { target } = toolchain;
  const module = new Module({
    language: isCxx ? Language.CXX : Language.C,
    backend: language,
    target,
    stages: ["parse"],
  });
  const { libraries, linkerFlags } = librariesOf(packages, target);
  module.libraries = libraries;

  const sources = new Sources(options.encoding);
  const userFolders = (options.I ?? []).filter((folder) => folder !== "-");
  const folders = [...userFolders, ...packaged.includeFolders];
  const includePath = new IncludePath(folders, toolchain.systemFolders, sources);
  const userFlags = [
    ...(options.D ?? []).map((each) => `-D${each}`),
    ...(options.U ?? []).map((each) => `-U${each}`),
    ...standard,
  ];
  module.build = new Build({
    includeFolders: userFolders,
    compilerFlags: userFlags,
    packages,
    compiler: toolchain.compiler,
    packageCompilerFlags: [
      ...packaged.includeFolders.map((each) => `-I${each}`),
      ...packaged.defines.map((each) => `-D${each}`),
    ],
    packageLinkerFlags: linkerFlags,
  });
  const globs = (options.bind ?? []).map(globPattern);
  const unbound = options.importall ? Role.Imported : Role.Known;
  const preprocessor = new Preprocessor({
    sources,
    includePath,
    reporter,
    types: new TypeTable(module),
    isCxx,
    roleOf: (path) => (options.includeall || globs.some((glob) => glob.test(path)) ? Role.Bound : unbound),
    isForBinding: !options.E && !options.l?.length,
    ignoreMissing: options.ignoremissing === true,
    errorsAreWarnings: options.cpperraswarn === true,
  });

  const [defines, undefines] = [[...packaged.defines, ...(options.D ?? [])], options.U ?? []];
  const commandLine = macroOptions(defines, undefines);
  const swig = ["SWIG", "QUAFFI", `SWIG_VERSION=${SWIG_VERSION}`, ...languages.macros];
  readText(preprocessor, "<built-in>", toolchain.predefined);
  readText(
    preprocessor,
    "<command line>",
    macroOptions(swig, []) + commandLine + globalFeatures(options),
    Role.Imported,
  );

  if (options.directors) module.options.push(new Attribute({ name: "directors", value: "1" }));
  // SWIG has this typemap built in, so interface files use DISOWN with no %include.
  if (isCxx) readText(preprocessor, "<built-in>", '%typemap(disown) SWIGTYPE *DISOWN "1";\n', Role.Imported);

  const inputs = readInputs(preprocessor, input);
  for (const name of options.l ?? [])
    readNamedFile(preprocessor, name, findInput(includePath, name), Role.Bound, undefined, 0);
  for (const [index, glob] of globs.entries()) {
    if ([...preprocessor.read.keys()].some(({ path }) => glob.test(resolve(path)))) continue;
    reporter.warn("unmatched-bind", `-bind '${options.bind?.[index]}' matches no file that the input includes`);
  }
  module.silencedWarnings = preprocessor.pragmas.silenced;

  const position = target.name.endsWith("windows") ? [] : ["-fPIC"];
  const compiler = [...toolchain.compiler, ...position, ...folders.map((folder) => `-I${folder}`)];
  compiler.push(...defines.map((name) => `-D${name}`), ...undefines.map((name) => `-U${name}`));
  return { module, preprocessor, inputs, predefined: toolchain.predefined + commandLine, compiler, languages };
}

/** What -E prints. */
export function preprocessedText(
  input: Input,
  options: ParseOptions,
  reporter: Reporter,
  added?: readonly BackendDescription[],
): string {
  return `${spell(spanOf(preprocess(input, options, reporter, added).preprocessor.tokens), true)}\n`;
}
