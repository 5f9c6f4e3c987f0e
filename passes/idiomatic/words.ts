// Splits C names into the words that a person would see in them: getCPUCount is get, cpu, count.

import { append } from "../../ir/index.ts";

/** Words whose capitals do not mark a new word. */
const MIXED = "NaN|IPv[46]|OAuth|[US]Int\\d*|MiB|KiB|GiB|sRGB|iOS|macOS";

const WORD = new RegExp(
  [
    `(?:${MIXED})(?!\\p{Ll})`,
    // The 2D of Texture2D. Any other digit stays with the word before it.
    "[1-4]D(?!\\p{Ll})",
    // The plural of an acronym, and then an acronym.
    "\\p{Lu}{2,}s(?!\\p{Ll})",
    "\\p{Lu}+(?!\\p{Ll})(?:(?![1-4]D(?!\\p{Ll}))\\d+(?:\\p{Ll}+\\d*)?)?",
    "\\p{Lu}?(?:[^\\p{Lu}\\d_$]|\\d(?<![1-4](?=D(?!\\p{Ll}))))+",
  ].join("|"),
  "gu",
);

const isCapitals = (word = "") => /^\p{Lu}+$/u.test(word);
const isCapitalised = (word = "") => /^\p{Lu}\p{Ll}/u.test(word);

/** The words of each part between underscores, with their case. */
const partsOf = (name: string) =>
  name
    .split(/[^\p{L}\p{N}\p{M}]+/u)
    .map((part): string[] => (/\p{Ll}/u.test(part) ? (part.match(WORD) ?? []) : part ? [part] : []));

/**
 * Where capitals run into lower case, the last capital usually starts a word, as in XOpen. In GLuint and RWops it does
 * not, and only the library's other names show that: they have GL and RW as words, and not "luint" or "wops".
 */
export class Splitter {
  /** For each word, the capitals that have come just before it. An empty text stands for anything else. */
  private seenAfter = new Map<string, string[]>();
  private known = new Map<string, string[]>();

  constructor(names: Iterable<string>) {
    for (const words of [...new Set(names)].flatMap(partsOf))
      for (const [i, word] of words.entries()) {
        const before = isCapitals(words[i - 1]) ? (words[i - 1] as string) : "";
        if (!this.seenAfter.get(word.toLowerCase())?.includes(before))
          append(this.seenAfter, word.toLowerCase(), before);
      }
  }

  /** Whether the first letter of `word` belongs to the capitals before it. */
  private endsInCapital(capitals: string, word: string): boolean {
    const seen = (text: string) => this.seenAfter.get(text.toLowerCase()) ?? [];
    if (seen(word).includes("")) return false;
    if (word.length > 4 && seen(word.slice(1)).includes("")) return true;
    return seen(word).every((other) => other === capitals) && seen(capitals + word[0]).length > 0;
  }

  /** In lower case. */
  wordsOf(name: string): string[] {
    let words = this.known.get(name);
    words ??= partsOf(name).flatMap((part) => {
      for (let i = 1; i < part.length; i++) {
        const [before = "", word = ""] = part.slice(i - 1);
        if (!isCapitals(before) || !isCapitalised(word) || word.length < 4) continue;
        if (this.endsInCapital(before, word)) part.splice(i - 1, 2, before + word[0], word.slice(1));
      }
      return part.map((word) => word.toLowerCase());
    });
    this.known.set(name, words);
    return words;
  }
}
