// Decodes a source file. UTF-8, UTF-16 and UTF-32 show themselves. Any other file is in the code page that the user
// names, or else it is guessed to be Shift-JIS or Windows-1252.
//
// The guess is a vote among all the lines, so that one stray byte cannot decide it.
import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";

export interface LegacyLine {
  codePage: string;
  /** Whether nobody named the code page, or the line has bytes that are not in it. */
  isGuess: boolean;
}

export interface Decoded {
  /** With no byte-order mark, and with "\n" ending each line. */
  text: string;
  /** By their numbers from 1, the lines that have more than ASCII and are not Unicode. */
  legacyLines: ReadonlyMap<number, LegacyLine>;
}

const [WESTERN, JAPANESE] = ["Windows-1252", "Shift-JIS"];
const NO_LINES: Decoded["legacyLines"] = new Map();

let library: typeof Iconv | undefined;

/** Its tables are large and seldom needed, so it stays outside the bundles. Node's own decoder lacks most of CP949. */
function iconv(): typeof Iconv {
  library ??= createRequire(import.meta.url)("iconv-lite") as typeof Iconv;
  return library;
}

/** Here and below, a string of `bytes` has one character for each byte. */
const decodeAs = (codePage: string, bytes: string) => iconv().decode(Buffer.from(bytes, "latin1"), codePage);

export const encodeAs = (codePage: string, text: string): Uint8Array => iconv().encode(text, codePage);

const isWide = (name: string) => /^(utf|ucs)-?(16|32|2|4)-?([lb]e)?$/i.test(name);

/** Whether -encoding can take this name. C's own characters have to be ASCII in it, unless it is UTF-16 or UTF-32. */
export function isEncoding(name: string): boolean {
  const sample = '#define A "+b-" /* c */\n';
  return isWide(name) || (iconv().encodingExists(name) && decodeAs(name, sample) === sample);
}

/** Source is nearly all ASCII, so with no byte-order mark the zeros show the width and the order. */
function wideEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (((a === 0xff && b === 0xfe) || (a && b === 0)) && c === 0 && d === 0) return "utf-32le";
  if (a === 0 && b === 0 && ((c === 0xfe && d === 0xff) || (c === 0 && d))) return "utf-32be";
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}

const NOT_ASCII = /[^\0-\x7f]/g;
/** One character of UTF-8 that takes several bytes. */
const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const UTF8_OR_STRAY = new RegExp(`${UTF8_CHARACTER.source}|[\\x80-\\xff]`, "g");
/** Matches a run of Shift-JIS bytes, and any ASCII letter just before or after it. */
const SHIFT_JIS_RUN = /([a-z])?((?:[\x81-\x9f\xe0-\xfc][\x40-\xfc]|[\xa1-\xdf])+)(?=([a-z\n])?)/g;

const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

/**
 * Whether a run of Shift-JIS is likely to be Japanese. Latin-1 "élève" is valid too, but gives rare kanji inside a word.
 */
function looksJapanese([, before, run = "", after]: RegExpExecArray): boolean {
  const leads = run.replace(/([\x81-\x9f\xe0-\xfc])./gs, "$1");
  const isInWord = before !== undefined || (after !== undefined && after !== "\n");
  const hasKana = /[\x82\x83]/.test(leads);
  const hasCommonKanji = /[\x81-\x9f]/.test(leads);
  const isHalfWidthWord = /^[\xa1-\xdf]{3,}$/.test(run) && /[\xa6-\xbf]/.test(run);
  const wouldJoinLines = run.endsWith("\\") && after === "\n";
  return hasKana || wouldJoinLines || (!isInWord && (hasCommonKanji || isHalfWidthWord));
}

/** How many of a line's bytes above ASCII are part of no UTF-8 character. */
const strayBytes = (bytes: string) => count(bytes.replace(UTF8_CHARACTER, ""), NOT_ASCII);

/** Shift-JIS has to be told from the others, because a character may end in the byte for "\". */
function isJapanese(lines: string[]): boolean {
  let votes = 0;
  for (const bytes of lines) {
    // Each byte above ASCII counts against, unless it is in a Japanese word on a line that is not mostly UTF-8.
    const all = count(bytes, NOT_ASCII);
    votes -= all;
    if (all === 0 || all > 3 * strayBytes(bytes)) continue;
    for (const [, , run = ""] of [...bytes.matchAll(SHIFT_JIS_RUN)].filter(looksJapanese)) {
      const text = decodeAs(JAPANESE, run);
      votes += count(run, NOT_ASCII) + text.length - 2 * count(text, /\ufffd/g);
    }
  }
  return votes > 0;
}

/** Keeps the characters of UTF-8 in a line that is mostly that, and takes any other byte for Windows-1252. */
function decodeWestern(bytes: string): string {
  if (count(bytes, UTF8_CHARACTER) < strayBytes(bytes)) return decodeAs(WESTERN, bytes);
  return bytes.replace(UTF8_OR_STRAY, (piece) => decodeAs(piece.length > 1 ? "utf-8" : WESTERN, piece));
}

const withLineFeeds = (text: string) => (text.includes("\r") ? text.replace(/\r+\n|\r/g, "\n") : text);

function decodeLegacy(bytes: string, named: string | undefined): Decoded {
  const lines = withLineFeeds(bytes).split(/(?<=\n)/);
  const whole = named ?? (isJapanese(lines) ? JAPANESE : undefined);
  const legacyLines = new Map<number, LegacyLine>();
  const decoded = lines.map((line, index) => {
    if (count(line, NOT_ASCII) === 0) return line;
    if (!whole && strayBytes(line) === 0) return decodeAs("utf-8", line);
    const text = whole ? decodeAs(whole, line) : decodeWestern(line);
    legacyLines.set(index + 1, { codePage: whole ?? WESTERN, isGuess: !named || text.includes("\ufffd") });
    return text;
  });
  return { text: decoded.join(""), legacyLines };
}

/**
 * Whether valid UTF-8 is text in the named code page all the same. A word or two of GBK or CP949 can be valid by chance,
 * but only as characters of two bytes.
 */
function isUtf8ByChance(bytes: string, codePage: string): boolean {
  if (!/[\x80-\xff]/.test(bytes) || /[\xe0-\xff]/.test(bytes) || /^utf-?8$/i.test(codePage)) return false;
  const text = decodeAs(codePage, bytes);
  return text.length < bytes.length && !text.includes("\ufffd");
}

/** `encoding` is for a file that is not Unicode. The system's headers stay UTF-8, whatever the user's are. */
export function decodeSource(contents: Uint8Array, encoding?: string): Decoded {
  const buffer = Buffer.from(contents.buffer, contents.byteOffset, contents.length);
  const wide = wideEncoding(buffer);
  if (wide) return { text: withLineFeeds(iconv().decode(buffer, wide)), legacyLines: NO_LINES };
  const hasMark = buffer.toString("latin1", 0, 3) === "\xef\xbb\xbf";
  const start = hasMark ? 3 : 0;
  const named = hasMark || encoding === undefined || isWide(encoding) ? undefined : encoding;
  if (isUtf8(buffer) && !(named && isUtf8ByChance(buffer.toString("latin1"), named)))
    return { text: withLineFeeds(buffer.toString("utf8", start)), legacyLines: NO_LINES };
  return decodeLegacy(buffer.toString("latin1", start), named);
}
