// Links the compiled glue with the libraries, and finds the wrappers that need a symbol which those lack.
// SBCL resolves every symbol of a library when it opens it, so one such wrapper would lose all the others.

import { readFileSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import {
  compileSeconds,
  isFile,
  Language,
  type Module,
  runCompiler,
  runTool,
  ToolFault,
  type ToolResult,
} from "../../../../ir/index.ts";
import type { Obstacle } from "./compiler.ts";
import { References } from "./references.ts";

/** As GNU ld and gold, LLVM's lld and Apple's ld say these things. */
const UNDEFINED = /undefined reference to [`']([^'\s]+)'|undefined symbol: (\S+)$|^ +"(\S+)", referenced from:/gm;
const NOT_FOUND =
  /(?:cannot (?:find|open)|unable to find library|library not found for|[Nn]o such file or directory:) '?([^\n':]*(?:l:[^\n':]*)?)/g;

export interface LinkJob {
  compiler: readonly string[];
  module: Module;
  /** The file that the glue was compiled to. */
  assembly: string;
  linkerFlags: readonly string[];
  /** The symbol of each wrapper, with the index of the file that declares what it calls. */
  wrappers: ReadonlyMap<string, number>;
  /** The symbols of the wrappers that are trials. */
  trials: ReadonlySet<string>;
}

export interface MissingSymbols {
  /** For each wrapper that cannot be linked, the C++ name of a symbol that it needs. */
  byWrapper: Map<string, string>;
  /** The missing symbols that are needed by something other than a wrapper, so that no wrapper can be blamed. */
  others: string[];
}

function link({ compiler, module, assembly }: LinkJob, linkerFlags: readonly string[]): ToolResult {
  const isApple = module.target.name.endsWith("macos");
  const runtime =
    module.language === Language.CXX
      ? [/macos|freebsd/.test(module.target.name) || compiler.includes("-stdlib=libc++") ? "-lc++" : "-lstdc++"]
      : [];
  // Assembly is about fifty times as long as its source.
  const settings = { folder: dirname(assembly), seconds: compileSeconds(statSync(assembly).size / 50) };
  const attempt = (...own: string[]) =>
    runCompiler(
      [
        ...compiler,
        "-w",
        "-shared",
        "-fno-lto",
        assembly,
        "-o",
        `${assembly}.out`,
        ...own,
        ...linkerFlags,
        ...runtime,
        "-lm",
      ],
      "",
      settings,
    );
  if (isApple) return attempt();
  const strict = ["-Wl,--no-undefined", "-Wl,--no-demangle", "-Wl,--trace"];
  // The loader also finds a symbol in a library that one of these needs. Only GNU ld can be asked to do the same.
  const result = attempt(...strict, "-Wl,--copy-dt-needed-entries");
  return !result.ok && result.stderr.includes("copy-dt-needed-entries") ? attempt(...strict) : result;
}

const undefinedIn = ({ stderr }: ToolResult) => [
  ...new Set([...stderr.matchAll(UNDEFINED)].map((match) => match[1] ?? match[2] ?? match[3] ?? "")),
];

/** The flags of the libraries that are not there, or that are an earlier build of this same glue. */
function unbuilt({ wrappers }: LinkJob, { ok, stdout, stderr }: ToolResult, flags: readonly string[]): string[] {
  const absent = [...stderr.matchAll(NOT_FOUND)].map(([, flag]) => flag?.trim());
  const sample = [...wrappers.keys()].filter((_, index) => index % Math.ceil(wrappers.size / 8) === 0);
  const isEarlierBuild = (flag: string) => {
    const name = flag.startsWith("-l:")
      ? flag.slice(3)
      : flag.startsWith("-l")
        ? `lib${flag.slice(2)}.so`
        : basename(flag);
    // --trace has the linker list the files that it opens.
    const path = stdout.split("\n").find((each) => basename(each) === name && isFile(each));
    const bytes = path && readFileSync(path);
    return bytes && sample.some((symbol) => bytes.includes(`${symbol}\0`));
  };
  return ok ? [] : flags.filter((flag) => !flag.startsWith("-L") && (absent.includes(flag) || isEarlierBuild(flag)));
}

/** Names as a person would write them. Without c++filt they stay as they are. */
function demangled(symbols: string[]): Map<string, string> {
  const names = symbols.some((name) => /^_?_Z/.test(name))
    ? runTool(["c++filt"], symbols.join("\n")).stdout.split("\n")
    : [];
  return new Map(symbols.map((symbol, index) => [symbol, names[index] || symbol]));
}

/** For each wrapper that needs any of the symbols, one that it needs. Mach-O puts an underscore before every C name. */
function wrappersNeeding(
  { wrappers }: LinkJob,
  references: References,
  symbols: string[],
): [wrapper: string, symbol: string][] {
  const needing = references.needing(symbols);
  return [...wrappers.keys()].flatMap((wrapper) => {
    const symbol = needing.get(wrapper) ?? needing.get(`_${wrapper}`);
    return symbol ? [[wrapper, symbol]] : [];
  });
}

/**
 * Users name the glue's own library too, as CLISP requires, and they may compile their own sources into it. So when a
 * library is yet to be built, a symbol counts as missing only if the others define something else of the same header.
 */
export function missingSymbols(job: LinkJob): MissingSymbols | Obstacle {
  if (!isFile(job.assembly)) throw new ToolFault(job.compiler[0] ?? "", "reported success, but wrote no file");
  let flags = job.linkerFlags;
  let result = link(job, flags);
  for (let gone = unbuilt(job, result, flags); gone.length > 0; gone = unbuilt(job, result, flags)) {
    flags = flags.filter((flag) => !gone.includes(flag));
    result = link(job, flags);
  }
  const symbols = undefinedIn(result);
  if (result.ok) return { byWrapper: new Map(), others: [] };
  if (symbols.length === 0) {
    const line = result.stderr.split("\n").find((each) => each && !each.includes("warning")) ?? "it did not say why";
    return {
      why: `the linker failed: ${line.replace(/^\S*\bld\S*: (error: )?/, "").replaceAll(job.assembly, "the glue")}`,
    };
  }
  const references = new References(readFileSync(job.assembly, "latin1"));
  let blamed = wrappersNeeding(job, references, symbols);
  const names = demangled(symbols);
  const isPartial = flags.length < job.linkerFlags.length || flags.length === 0;
  if (isPartial) {
    const defined = undefinedIn(flags.length ? link(job, []) : result).filter((symbol) => !symbols.includes(symbol));
    const served = new Set(wrappersNeeding(job, references, defined).map(([wrapper]) => job.wrappers.get(wrapper)));
    blamed = blamed.filter(([wrapper]) => served.has(job.wrappers.get(wrapper)));
    // A library is unlikely to define a specialisation that only quaffi thought of.
    const specialisations = symbols.filter((symbol) => /^_?_Z|^[^(]*>(::|\()/.test(names.get(symbol) ?? symbol));
    blamed.push(...wrappersNeeding(job, references, specialisations).filter(([wrapper]) => job.trials.has(wrapper)));
    const waiting = job.linkerFlags.filter((flag) => !flags.includes(flag)).map((flag) => basename(flag));
    if (blamed.length === 0) return { why: `${waiting.join(" and ")} may define them, once that is built` };
  }
  return {
    byWrapper: new Map(blamed.map(([wrapper, symbol]) => [wrapper, names.get(symbol) ?? symbol])),
    others: blamed.length > 0 ? [] : symbols.filter((symbol) => references.isUsed(symbol)).sort(),
  };
}
