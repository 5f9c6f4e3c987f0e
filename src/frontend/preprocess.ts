// The first half of the front end: from options and an input to a token stream.
import { resolve } from "node:path";
import { recordSwigCompat } from "../../backends/shared/swig-compat.ts";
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
import { targetsOf } from "../../ir/sdk/targets.ts";
import { findInput, type Input, readInputs } from "./inputs.ts";
import { type Languages, languageOf, languagesFor } from "./languages.ts";
import { forOneTarget, type ParseOptions } from "./options.ts";
import { globPattern, IncludePath } from "./preprocessor/includes.ts";
import { Preprocessor } from "./preprocessor/preprocessor.ts";
import { Role, type Source, Sources } from "./preprocessor/sources.ts";
import { readNamedFile, readText } from "./preprocessor/text-reader.ts";
import { spanOf, spell } from "./preprocessor/token.ts";
import { compilerFlagsOf, warnOfUnfollowed } from "./target/package-flags.ts";
import { librariesOf } from "./target/package-libraries.ts";
import { findToolchain } from "./target/toolchain.ts";

export interface Preprocessed {
  /** It has no declarations yet, only what the options decide, such as the language and the target. */
  module: Module;
  preprocessor: Preprocessor;
  /** The input files in their order, each once. */
  inputs: [Source, ...Source[]];
  /** The macros that the C compiler starts with, -D, -U and -include included, as directives. */
  predefined: string;
  /** The command that compiles the input's headers as they were read. */
  compiler: string[];
  languages: Languages;
}

const SWIG_VERSION = "0x040100";

/** -D and -U flags as #define and #undef lines. */
function macroLines(flags: readonly string[]): string {
  const lines = flags.map((flag) => {
    const text = flag.slice("-D".length);
    if (!/^[A-Za-z_$][\w$]*(\([^()]*\))?(=[^\n]*)?$/.test(text))
      throw new UsageError(`'${text}' is not a macro name, or NAME=VALUE`);
    if (flag.startsWith("-U")) return `#undef ${text}\n`;
    return `#define ${text.includes("=") ? text.replace("=", " ") : `${text} 1`}\n`;
  });
  return lines.join("");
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
  given: ParseOptions,
  reporter: Reporter,
  added: readonly BackendDescription[] = [],
): Preprocessed {
  const options = forOneTarget(given);
  if (targetsOf(given).length > 1) {
    const help = "quaffi-parse and -E read the input for one target, so run them once for each";
    reporter.warn("unused-option", `only the last -target counts here, which is '${options.target}'`, { help });
  }
  const isCxx = options["c++"] === true;
  const language = languageOf(options);
  const languages = languagesFor(options, added);
  const packages = options["pkg-config"] ?? [];
  const packaged = compilerFlagsOf(packages, isCxx, reporter);
  const standard = options.std ? [`-std=${options.std}`] : [];
  const toolchain = findToolchain({
    cc: options.cc,
    target: options.target,
    isCxx,
    flags: standard,
    packageFlags: packaged.compilerFlags,
  });
  const { target, complaint } = toolchain;
  if (complaint)
    reporter.note("no-compiler", `${complaint}, so built-in tables give the macros and the system folders`);
  // The compiler may have rejected them, or the tables serve in its place. -pthread changes nothing in those.
  for (const flag of packaged.compilerFlags)
    if (flag !== "-pthread" && !toolchain.compiler.includes(flag)) warnOfUnfollowed(flag, reporter);
  const module = new Module({
    language: isCxx ? Language.CXX : Language.C,
    backend: language,
    target,
    stages: ["parse"],
  });
  const { libraries, libraryPaths, linkerFlags } = librariesOf(packages, { target, isCxx }, reporter);
  module.libraries = libraries;

  const sources = new Sources(options.encoding);
  const userFolders = (options.I ?? []).filter((folder) => folder !== "-");
  const folders = [...userFolders, ...packaged.includeFolders];
  const includePath = new IncludePath(folders, toolchain.systemFolders, sources);
  const userMacros = [...(options.D ?? []).map((each) => `-D${each}`), ...(options.U ?? []).map((each) => `-U${each}`)];
  const macroFlags = [...packaged.macroFlags, ...userMacros];
  const forcedFlags = packaged.forcedIncludes.map(
    ({ option, name }) => option + (includePath.find({ name, quoted: true }, ".")?.path ?? name),
  );
  module.build = new Build({
    includeFolders: userFolders,
    compilerFlags: [...userMacros, ...standard],
    packages,
    compiler: toolchain.compiler,
    packageCompilerFlags: [
      ...packaged.includeFolders.map((each) => `-I${each}`),
      ...packaged.macroFlags,
      ...forcedFlags,
    ],
    packageLinkerFlags: linkerFlags,
    libraryPaths,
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
    limitsSteps: options["step-limit"] !== false,
    errorsAreWarnings: options.cpperraswarn === true,
  });

  const commandLine =
    macroLines(macroFlags) + packaged.forcedIncludes.map(({ name }) => `#include "${name}"\n`).join("");
  const swig = ["SWIG", "QUAFFI", `SWIG_VERSION=${SWIG_VERSION}`, ...languages.macros];
  readText(preprocessor, "<built-in>", toolchain.predefined);
  readText(
    preprocessor,
    "<command line>",
    macroLines(swig.map((each) => `-D${each}`)) + commandLine + globalFeatures(options),
    Role.Imported,
  );

  if (options.directors) module.options.push(new Attribute({ name: "directors", value: "1" }));
  if (options["swig-compat"]) recordSwigCompat(module);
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
  compiler.push(...macroFlags, ...forcedFlags);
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
