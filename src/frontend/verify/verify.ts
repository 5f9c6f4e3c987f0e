// -verify: the compiler checks the module against the same headers. Nothing is run, so any target will do.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import GLUE_PRELUDE from "../../../backends/shared/glue/prelude.h";
import {
  compilerErrors,
  counted,
  diagnosticFlags,
  InputError,
  isFile,
  Language,
  placeOf,
  type Reporter,
  runCompiler,
  ToolFault,
  TypeTable,
  targetLabel,
} from "../../../ir/index.ts";
import type { Preprocessed } from "../preprocess.ts";
import { type Claim, Claims } from "./checks.ts";
import { symbolLine, symbolOf, symbolsIn, withSymbols } from "./symbols.ts";
import { C, CXX, type Wording } from "./wordings.ts";

const FILE = "quaffi-claims";
const MARKER_BYTES = 64;
const GLUE_HEADERS =
  "#include <cstdint>\n#include <memory>\n#include <stdexcept>\n#include <string>\n#include <typeinfo>";

/** The headers as a C file would include them: those that the interface names, and its %{ %} blocks. */
function prelude({ module, preprocessor, inputs }: Preprocessed): string {
  const blocks = module.directives.flatMap(({ insert }) =>
    insert && /^(begin|runtime|header)$/.test(insert.section) ? [insert.code] : [],
  );
  const named = [...preprocessor.read].flatMap(([source, { named, included }]) =>
    source.isInterface ? [...included, ...named] : [],
  );
  const headers = (inputs[0].isInterface ? named : inputs.filter(({ includeName }) => includeName)).filter(
    (source) => !source.isInterface && !source.bundled,
  );
  const reachedByBlocks = blocks.some((code) => code.includes("#include"));
  const lines = headers
    .filter((source) => !reachedByBlocks || source.guard !== undefined || preprocessor.once.has(source))
    .map(({ path }) => `#include "${resolve(path)}"`);
  // The blocks are a part of the glue, and may count on what comes before them there.
  const runtime = blocks.length ? [GLUE_PRELUDE, module.language === Language.CXX ? GLUE_HEADERS : ""] : [];
  return [...runtime, ...blocks, ...lines].join("\n").replace(/^([ \t]*)%#/gm, "$1#");
}

/** A claim as one line. One that a static assertion cannot state becomes data, to be looked for in the object file. */
function claimLine({ assertion }: Wording, { condition, probe, foldedBy }: Claim, index: number): string {
  if (!probe && !foldedBy) return `${assertion}(${condition}, "differs");`;
  // The optimiser drops the marker when the condition holds.
  if (foldedBy === "optimiser")
    return `const char *quaffi_probe_${index}(void) { return ${condition} ? 0 : "quaffi-probe-${index}:"; }`;
  const [type, value] = probe ? [probe.type, `{ .${probe.member} = -1 }`] : ["char", condition];
  return `const struct __attribute__((packed)) { char quaffi_marker[${MARKER_BYTES}]; ${type} quaffi_value; } quaffi_probe_${index} = { "quaffi-probe-${index}:", ${value} };`;
}

/** The claims whose data does not have just the expected bits set. */
function failedProbes(object: Buffer, claims: Claim[]): number[] {
  const starts = new Map(
    [...object.toString("latin1").matchAll(/quaffi-probe-(\d+):/g)].map((match) => [
      Number(match[1]),
      match.index + MARKER_BYTES,
    ]),
  );
  return [...claims.keys()].filter((index) => {
    const { probe, foldedBy } = claims[index] as Claim;
    if (foldedBy === "optimiser") return starts.has(index);
    if (!probe && !foldedBy) return false;
    const { sizeBytes = 1, offsetBits = 0, widthBits = 1 } = probe ?? {};
    const start = starts.get(index) ?? object.length;
    const bits = BigInt(
      `0x0${Buffer.from(object.subarray(start, start + sizeBytes))
        .reverse()
        .toString("hex")}`,
    );
    return bits !== ((1n << BigInt(widthBits)) - 1n) << BigInt(offsetBits);
  });
}

/** Compiles once, to an object file or to assembly. Gives that, or else the compiler's words for each line that fails. */
function attempt(
  { compiler, inputs, preprocessor }: Preprocessed,
  wording: Wording,
  goal: "-c" | "-S",
  source: string,
): { failed: Map<number, string>; output: Buffer | undefined } {
  const folder = mkdtempSync(join(tmpdir(), "quaffi-"));
  try {
    const output = join(folder, "claims");
    const isClang = preprocessor.macros.has("__clang__") || compiler[0] === "clang";
    const flags = diagnosticFlags(isClang).filter((flag) => wording === CXX || !flag.includes("template"));
    // The headers must not notice the optimiser, or they would declare other things.
    if (!preprocessor.macros.has("__OPTIMIZE__")) flags.push("-O1", "-U__OPTIMIZE__", "-D__NO_INLINE__");
    const command = [
      ...compiler,
      ...flags,
      "-I.",
      `-I${dirname(inputs[0].path)}`,
      ...wording.flags,
      "-fno-lto",
      goal,
      "-o",
      output,
      "-",
    ];
    const { ok, missing, stderr } = runCompiler(command, source, { folder });
    if (missing)
      throw new InputError(
        "no-compiler",
        `-verify needs a ${wording.compiler}, and '${compiler[0]}' is not installed`,
        {
          help: "name one with -cc",
        },
      );
    const failed = new Map<number, string>();
    for (const { text, places } of compilerErrors(stderr)) {
      const index = (places.find(({ path }) => path === FILE)?.line ?? 0) - 1;
      if (index >= 0) failed.set(index, failed.get(index) ?? text);
      else if (failed.size === 0)
        throw new InputError("verify", `the ${wording.compiler} rejects the headers: ${text}`, { place: places[0] });
    }
    if (!ok && failed.size === 0)
      throw new InputError("verify", `the ${wording.compiler} failed: ${stderr.trim().split("\n")[0]}`);
    if (ok && !isFile(output)) throw new ToolFault(compiler[0] ?? "", "reported success, but wrote no file");
    return { failed, output: ok ? readFileSync(output) : undefined };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Compiles a line for each claim. An error leaves no output, so it tries again without the lines that failed.
 * The first `macroCount` lines come before the macros that might hide `names` are undefined.
 */
function compileLines(
  preprocessed: Preprocessed,
  wording: Wording,
  goal: "-c" | "-S",
  { lines, macroCount, names }: { lines: string[]; macroCount: number; names: Iterable<string> },
): { rejected: Map<number, string>; output: Buffer | undefined } {
  const hideMacros = [...names]
    .filter((name) => /^(?!defined$)[\p{L}\p{N}_$]+$/u.test(name))
    .map((name) => `#undef ${name}`);
  const rejected = new Map<number, string>();
  for (;;) {
    const kept = lines.map((line, index) => (rejected.has(index) ? "" : line));
    const source = [
      prelude(preprocessed),
      wording.support,
      `#line 1 "${FILE}"`,
      ...kept.slice(0, macroCount),
      ...hideMacros,
      `#line ${macroCount + 1} "${FILE}"`,
      ...kept.slice(macroCount),
      "",
    ].join("\n");
    const { failed, output } = attempt(preprocessed, wording, goal, source);
    const fresh = [...failed].filter(([index]) => !rejected.has(index));
    for (const [index, said] of fresh) rejected.set(index, said);
    if (output || fresh.length === 0) return { rejected, output };
  }
}

/** A claim that the compiler contradicts. `verdict` completes "but the compiler ...". */
interface Difference {
  claim: Pick<Claim, "decl" | "text"> | undefined;
  verdict: string;
}

interface Findings {
  confirmedCount: number;
  differences: Difference[];
}

function checkClaims(preprocessed: Preprocessed, types: TypeTable, wording: Wording): Findings {
  const { onMacros, onDeclarations, names } = new Claims(types, wording);
  const claims = [...onMacros, ...onDeclarations];
  const lines = claims.map((claim, index) => claimLine(wording, claim, index));
  const { rejected, output } = compileLines(preprocessed, wording, "-c", { lines, macroCount: onMacros.length, names });
  for (const index of output ? failedProbes(output, claims) : []) rejected.set(index, rejected.get(index) ?? "differs");
  const differences = [...rejected]
    // The attribute "unavailable" forbids even a question.
    .filter(([, said]) => !/ is unavailable\b/.test(said))
    .sort(([a], [b]) => a - b)
    .map(([index, said]) => ({
      claim: claims[index],
      verdict: /static.assert.*failed|differs/.test(said) ? "disagrees" : `says: ${said}`,
    }));
  return { confirmedCount: claims.length - rejected.size, differences };
}

/** A name whose address is no constant, as with dllimport, is not compared. */
function checkSymbols(preprocessed: Preprocessed, types: TypeTable): Findings {
  const decls = withSymbols(types);
  const source = { lines: decls.map(symbolLine), macroCount: 0, names: [] };
  const output = decls.length > 0 ? compileLines(preprocessed, C, "-S", source).output : undefined;
  const found = symbolsIn(output?.toString() ?? "", types);
  const differences = decls.flatMap((decl, index) => {
    const [ours, theirs] = [symbolOf(decl), found.get(index)];
    const claim = { decl, text: `'${decl.sourceName}' has the symbol '${ours}'` };
    return theirs === undefined || theirs === ours ? [] : [{ claim, verdict: `uses '${theirs}'` }];
  });
  return { confirmedCount: found.size - differences.length, differences };
}

export function verifyWithCompiler(preprocessed: Preprocessed, reporter: Reporter): void {
  const { module } = preprocessed;
  const types = new TypeTable(module);
  const wording = types.isCxx ? CXX : C;
  const [facts, symbols] = [checkClaims(preprocessed, types, wording), checkSymbols(preprocessed, types)];
  const differences = [...facts.differences, ...symbols.differences];
  for (const { claim, verdict } of differences) {
    const text = `quaffi found that ${claim?.text ?? "the headers are complete"}, but the ${wording.compiler} ${verdict}`;
    reporter.error("verify", text, { place: claim && placeOf(module, claim.decl) });
  }
  const confirmed = counted(facts.confirmedCount + symbols.confirmedCount, "fact");
  if (differences.length === 0)
    reporter.note("verified", `the ${wording.compiler} confirms ${confirmed} for ${targetLabel(module.target)}`);
}
