// Tells the user where text whose encoding was guessed has reached the module. A guess in an ordinary comment, such as
// an author's name in a licence, goes nowhere and is not mentioned.
import { CodeUnits, counted, type Module, type Reporter, Status } from "../../ir/index.ts";
import type { Source } from "./preprocessor/sources.ts";

const NOT_ASCII_RUN = /[^\0-\x7f]+/g;

/** Adds each run of characters above ASCII in any name, comment, string or code under a part of the module. */
function collectRuns(part: unknown, runs: Set<string>): void {
  if (typeof part === "string") for (const run of part.match(NOT_ASCII_RUN) ?? []) runs.add(run);
  else if (part instanceof CodeUnits) {
    const { units, unitBytes } = part;
    const character = (unit: number) => String.fromCodePoint(Math.min(unit, 0x10ffff));
    collectRuns(unitBytes === 1 ? Buffer.from(units).toString() : units.map(character).join(""), runs);
  } else if (typeof part === "object" && part) for (const inner of Object.values(part)) collectRuns(inner, runs);
}

export function reportGuessedText(sources: readonly Source[], module: Module, reporter: Reporter): void {
  const guessed = sources.filter(({ legacyLines }) => [...legacyLines.values()].some(({ isGuess }) => isGuess));
  if (guessed.length === 0) return;
  const runs = new Set<string>();
  collectRuns([module.declarations.filter(({ status }) => status !== Status.UNSUPPORTED), module.directives], runs);
  const reached = [...runs].join("\n");
  for (const { path, original, legacyLines } of guessed) {
    const lines = original.split("\n");
    const found = [...legacyLines].flatMap(([line, { codePage, isGuess }]) => {
      const text = isGuess ? (lines[line - 1] ?? "") : "";
      // In GBK and Big5, the last byte of a character may be that of "\", which would join the next line to this.
      const joins = /\/\/.*[^\0-\x7f]\\$/.test(text);
      const run = [...text.matchAll(NOT_ASCII_RUN)].find(([each]) => joins || reached.includes(each));
      return run ? [{ codePage, joins, place: { path, line, column: run.index + 1 } }] : [];
    });
    const first = found.find(({ joins }) => joins) ?? found[0];
    if (!first) continue;
    const effect = first.joins ? "its comment hides the next line" : "its text may be garbled in the output";
    const more = found.length > 1 ? ` (and ${counted(found.length - 1, "more line")} like it)` : "";
    const guess = lines[first.place.line - 1]?.includes("\ufffd")
      ? `this line is neither UTF-8 nor ${first.codePage}`
      : `this line is not UTF-8 and is taken for ${first.codePage}`;
    reporter.note("guessed-encoding", `${guess}, so ${effect}${more}`, {
      place: first.place,
      help: "name the file's code page, as in -encoding cp1251 or -encoding gbk",
    });
  }
}
