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
  Language,
  placeOf,
  type Reporter,
  runTool,
  TypeTable,
} from "../../../ir/index.ts";
import type { Preprocessed } from "../preprocess.ts";
import { type Claim, Claims } from "./checks.ts";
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

/** Compiles the claims once. Gives the indexes of those that fail, with the compiler's words. */
function attempt(
  { compiler, inputs, preprocessor }: Preprocessed,
  wording: Wording,
  claims: Claim[],
  source: string,
): { failed: Map<number, string>; isComplete: boolean } {
  const folder = mkdtempSync(join(tmpdir(), "quaffi-"));
  try {
    const object = join(folder, "claims.o");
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
      "-c",
      "-o",
      object,
      "-",
    ];
    const { ok, missing, stderr } = runTool(command, source);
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
    if (ok) for (const index of failedProbes(readFileSync(object), claims)) failed.set(index, "differs");
    return { failed, isComplete: ok };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function verifyWithCompiler(preprocessed: Preprocessed, reporter: Reporter): void {
  const { module } = preprocessed;
  const types = new TypeTable(module);
  const wording = types.isCxx ? CXX : C;
  const { onMacros, onDeclarations, names } = new Claims(types, wording);
  const claims = [...onMacros, ...onDeclarations];
  const hideMacros = [...names]
    .filter((name) => /^(?!defined$)[\p{L}\p{N}_$]+$/u.test(name))
    .map((name) => `#undef ${name}`);
  const verdicts = new Map<number, string>();
  // An error leaves no object file, so the claims that are data need another run, without the ones that failed.
  for (let isDone = false; !isDone; ) {
    const lines = claims.map((claim, index) => (verdicts.has(index) ? "" : claimLine(wording, claim, index)));
    const source = [
      prelude(preprocessed),
      wording.support,
      `#line 1 "${FILE}"`,
      ...lines.slice(0, onMacros.length),
      ...hideMacros,
      `#line ${onMacros.length + 1} "${FILE}"`,
      ...lines.slice(onMacros.length),
      "",
    ].join("\n");
    const { failed, isComplete } = attempt(preprocessed, wording, claims, source);
    const fresh = [...failed].filter(([index]) => !verdicts.has(index));
    for (const [index, said] of fresh) verdicts.set(index, said);
    isDone = isComplete || fresh.length === 0;
  }
  for (const [index, said] of [...verdicts].sort(([a], [b]) => a - b)) {
    const claim = claims[index];
    const verdict = /static.assert.*failed|differs/.test(said) ? "disagrees" : `says: ${said}`;
    const text = `quaffi found that ${claim?.text ?? "the headers are complete"}, but the ${wording.compiler} ${verdict}`;
    reporter.error("verify", text, { place: claim && placeOf(module, claim.decl) });
  }
  if (verdicts.size === 0)
    reporter.note(
      "verified",
      `the ${wording.compiler} confirms ${counted(claims.length, "fact")} for ${module.target.name}`,
    );
}
