// Compiles the glue, and traces each error to the wrapper that caused it.

import { devNull } from "node:os";
import { basename } from "node:path";
import {
  type CompilerError,
  compilerErrors,
  countWhile,
  diagnosticFlags,
  Language,
  type Module,
  runCompiler,
  type ToolResult,
} from "../../../../ir/index.ts";
import { type GlueText, joined } from "../glue-text.ts";
import type { Obstacle } from "./compiler.ts";

/** Each piece of the glue gets a file name of its own with #line, which the compiler's messages then give back. */
const PIECE = "quaffi-piece-";
const LONGEST_REASON = 400;

function sourceOf({ head, tail }: GlueText, pieces: readonly string[]): string {
  const numbered = pieces.map((text, index) => `#line 1 "${PIECE}${index}"\n${text}`);
  return joined([...head, ...numbered, '#line 1 "quaffi-end"', ...tail]);
}

/** The compiler's own words. The header's name has no folder, because this text goes into the output too. */
function wordsOf({ text: whole, places: [place] }: CompilerError): string {
  // The name that GCC suggests is usually that of the wrapper itself.
  const text = whole.replace(/; did you mean .*\?$/, "");
  const isInHeader = place && !/^(quaffi-|<stdin>)/.test(place.path);
  const words = text.length > LONGEST_REASON ? `${text.slice(0, LONGEST_REASON)}...` : text;
  return isInHeader ? `${basename(place.path)}:${place.line}: ${words}` : words;
}

/** The index of the piece that an error comes from, if the compiler says. */
function blame({ places, within }: CompilerError, pieces: readonly string[]): number | undefined {
  const place = places.find(({ path }) => path.startsWith(PIECE));
  if (place) return Number(place.path.slice(PIECE.length));
  // An error in a default argument is at the header's line, and GCC names only the function that it is in.
  const name = /^function '[^(]*?(\w+)\(/.exec(within)?.[1];
  const index = name ? pieces.findIndex((text) => text.startsWith("EXPORT ") && text.includes(`${name}(`)) : -1;
  return index < 0 ? undefined : index;
}

export class Compilation {
  /** The compiler's warnings, each with the piece that caused it. There are any only if there are trials. */
  warnings: [piece: string, words: string, option: string | undefined][] = [];
  private command: string[];
  private text: GlueText;
  private trials: ReadonlySet<string>;

  /** `compiler` starts the command. `trials` are the pieces that are wrappers of trials. */
  constructor(compiler: readonly string[], module: Module, text: GlueText, trials: ReadonlySet<string>) {
    const isCxx = module.language === Language.CXX;
    const flags = diagnosticFlags(module.target.isClang || /clang/.test(compiler[0] ?? ""));
    this.command = [
      ...compiler,
      ...flags
        .filter((flag) => isCxx || !flag.includes("template"))
        .flatMap((flag) => (flag === "-w" && trials.size > 0 ? ["-Wall", "-Wextra", "-Wno-error"] : flag)),
      "-x",
      isCxx ? "c++" : "c",
    ];
    this.text = text;
    this.trials = trials;
  }

  private run(pieces: readonly string[], assembly?: string): ToolResult {
    // Some faults show only when code is made, such as a function that cannot be inlined. For C that costs little.
    const output = assembly ?? (this.command.at(-1) === "c" ? devNull : undefined);
    const goal = output ? ["-O0", "-g0", "-S", "-o", output] : ["-fsyntax-only"];
    return runCompiler([...this.command, ...goal, "-"], sourceOf(this.text, pieces));
  }

  /** The first piece with which the glue fails, for an error that the compiler traces to none. It fails with all. */
  private firstCulprit(): string | undefined {
    // The trials are likelier, and quicker to compile than the whole.
    const trials = [...this.trials];
    const pieces = trials.length > 0 && !this.run(trials).ok ? trials : this.text.pieces;
    const counts = Array.from(pieces, (_, index) => index + 1);
    return pieces[countWhile(counts, (count) => count < pieces.length && this.run(pieces.slice(0, count)).ok)];
  }

  /**
   * The pieces that do not compile, each with the compiler's words. With none, the glue has compiled, into the file
   * `assembly` if one is named. A failed instantiation is reported only once, so other pieces may fail the next time.
   */
  failures(assembly: string | undefined): Map<string, string> | Obstacle {
    const { pieces } = this.text;
    const { ok, missing, stderr } = this.run(pieces, assembly);
    if (missing) return { why: `the compiler '${this.command[0]}' is not installed`, help: "name one with -cc" };
    this.warnings = compilerErrors(stderr, "warning").map((warning) => [
      pieces[blame(warning, pieces) ?? -1] ?? "",
      wordsOf(warning),
      /\[(-W[\w+-]+)=?\]$/.exec(warning.text)?.[1],
    ]);
    const failed = new Map<string, string>();
    if (ok) return failed;
    const errors = compilerErrors(stderr);
    const [first] = errors;
    if (!first)
      return {
        why: `the compiler failed: ${/^.*(error|sorry).*/im.exec(stderr)?.[0].slice(0, LONGEST_REASON) ?? "it did not say why"}`,
      };
    // The headers come first, and an error in them makes nonsense of those that follow.
    if (blame(first, pieces) === undefined) {
      const bare = this.run([]);
      const [cause = first] = compilerErrors(bare.stderr);
      const why = `it does not compile here even with no wrappers: ${wordsOf(cause)}`;
      if (!bare.ok && /No such file|file not found/.test(why))
        return { why, help: "give that header's folder with -I" };
      if (!bare.ok) return { why };
    }
    for (const error of errors) {
      const piece = pieces[blame(error, pieces) ?? -1];
      if (piece !== undefined && !failed.has(piece)) failed.set(piece, wordsOf(error));
    }
    return failed.size > 0 ? failed : failed.set(this.firstCulprit() ?? "", wordsOf(first));
  }
}
