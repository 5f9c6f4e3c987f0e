// -verify: the C compiler checks the module against the same headers. Nothing is run, so any target will do.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import {
  counted,
  type Declaration,
  InputError,
  Language,
  placeOf,
  type Reporter,
  TypeTable,
} from "../../../ir/index.ts";
import { runTool } from "../../../ir/sdk/tools.ts";
import type { Preprocessed } from "../preprocess.ts";
import { type Claim, Claims } from "./checks.ts";

const FILE = "quaffi-claims";
const MARKER_BYTES = 64;

/** The headers as a C file would include them: those that the interface names, and its %{ %} blocks. */
function prelude({ module, preprocessor, input }: Preprocessed): string {
  const blocks = module.directives.flatMap(({ insert }) =>
    insert && /^(begin|runtime|header)$/.test(insert.section) ? [insert.code] : [],
  );
  const named = [...preprocessor.read].flatMap(([source, { named, included }]) =>
    source.isInterface ? [...included, ...named] : [],
  );
  const headers = (input.isInterface ? named : [input]).filter((source) => !source.isInterface && !source.bundled);
  const reachedByBlocks = blocks.some((code) => code.includes("#include"));
  const lines = headers
    .filter((source) => !reachedByBlocks || source.guard !== undefined || preprocessor.once.has(source))
    .map(({ path }) => `#include "${resolve(path)}"`);
  return [...blocks, ...lines].join("\n");
}

/** A claim as one line of C. One that _Static_assert cannot state becomes data, to be looked for in the object file. */
function claimLine({ condition, probe, foldedBy }: Claim, index: number): string {
  if (!probe && !foldedBy) return `_Static_assert(${condition}, "differs");`;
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

/** The indexes of the claims that fail, each with what the compiler said. `known` holds those found already. */
function failures(
  preprocessed: Preprocessed,
  claims: Claim[],
  hideMacros: string,
  macroCount: number,
  known: ReadonlyMap<number, string> = new Map(),
): Map<number, string> {
  const { compiler, input } = preprocessed;
  const lines = claims.map((claim, index) => (known.has(index) ? "" : claimLine(claim, index)));
  const source = [
    prelude(preprocessed),
    `#line 1 "${FILE}"`,
    ...lines.slice(0, macroCount),
    hideMacros,
    `#line ${macroCount + 1} "${FILE}"`,
    ...lines.slice(macroCount),
    "",
  ].join("\n");
  const folder = mkdtempSync(join(tmpdir(), "quaffi-"));
  try {
    const object = join(folder, "claims.o");
    const isClang = preprocessed.preprocessor.macros.has("__clang__") || compiler[0] === "clang";
    const flags = [isClang ? "-ferror-limit=0" : "-ftrack-macro-expansion=0"];
    // The headers must not notice the optimiser, or they would declare other things.
    if (!preprocessed.preprocessor.macros.has("__OPTIMIZE__")) flags.push("-O1", "-U__OPTIMIZE__", "-D__NO_INLINE__");
    const command = [
      ...compiler,
      ...flags,
      "-w",
      "-I.",
      `-I${dirname(input.path)}`,
      "-x",
      "c",
      "-c",
      "-o",
      object,
      "-",
    ];
    const { ok, missing, stderr } = runTool(command, source);
    if (missing)
      throw new InputError("no-compiler", `-verify needs a C compiler, and '${compiler[0]}' is not installed`, {
        help: "name one with -cc",
      });
    const failed = new Map<number, string>();
    for (const [, file = "", line, text = ""] of stderr.matchAll(/^(.+?):(\d+):\d+: (?:fatal )?error: (.*)$/gm)) {
      if (file === FILE) failed.set(Number(line) - 1, failed.get(Number(line) - 1) ?? text);
      else if (failed.size === 0)
        throw new InputError("verify", `the C compiler rejects the headers: ${text}`, {
          place: { path: file, line: Number(line) },
        });
    }
    if (!ok && failed.size === 0)
      throw new InputError("verify", `the C compiler failed: ${stderr.trim().split("\n")[0]}`);
    if (ok) for (const index of failedProbes(readFileSync(object), claims)) failed.set(index, "differs");
    const all = new Map([...failed, ...known].sort(([a], [b]) => a - b));
    // An error leaves no object file, so the claims that are data need a run without the ones that failed.
    return ok || known.size > 0 ? all : failures(preprocessed, claims, hideMacros, macroCount, all);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function verifyWithCompiler(preprocessed: Preprocessed, reporter: Reporter): void {
  const { module } = preprocessed;
  if (module.language !== Language.C) {
    reporter.note("verify", "-verify is for C: the compiler checks C++ bindings when it compiles their glue");
    return;
  }
  // What was written for SWIG alone is not there for the compiler to see.
  const isCheckable = ({ location }: Declaration) => {
    const file = module.files[location?.file ?? 0];
    return file !== undefined && !file.isInterface && !file.path.startsWith("<");
  };
  const { onMacros, onDeclarations, names } = new Claims(new TypeTable(module), isCheckable);
  const claims = [...onMacros, ...onDeclarations];
  const hideMacros = [...names].filter((name) => name && name !== "defined").map((name) => `#undef ${name}`);
  const failed = failures(preprocessed, claims, hideMacros.join("\n"), onMacros.length);
  for (const [index, said] of failed) {
    const claim = claims[index];
    const verdict = /static.assert.*failed|differs/.test(said)
      ? "the C compiler disagrees"
      : `the C compiler says: ${said}`;
    if (claim)
      reporter.error("verify", `quaffi found that ${claim.text}, but ${verdict}`, {
        place: placeOf(module, claim.decl),
      });
  }
  if (failed.size === 0)
    reporter.note("verified", `the C compiler confirms ${counted(claims.length, "fact")} for ${module.target.name}`);
}
