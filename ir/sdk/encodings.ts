// Decodes a source file, whose encoding has to be guessed: UTF-8, UTF-16, Shift-JIS or Windows-1252.

/** Windows-1252 from 0x80 to 0x9f. Node 20 takes that encoding for Latin-1, which has control characters there. */
const WINDOWS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Matches a run of Shift-JIS bytes, and any ASCII letter just before or after it. */
const SHIFT_JIS_RUN = /([a-z])?((?:[\x81-\x9f\xe0-\xfc][\x40-\xfc]|[\xa1-\xdf])+)(?=([a-z\n])?)/g;

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * The byte order, if this is UTF-16. Source is nearly all ASCII, so with no byte-order mark every other byte is zero.
 */
function utf16Order(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}

/**
 * Whether valid Shift-JIS is likely to be Japanese. Latin-1 "élève" is valid too, but gives rare kanji inside a word.
 */
function looksJapanese(bytes: string): boolean {
  for (const [, before, run = "", after] of bytes.matchAll(SHIFT_JIS_RUN)) {
    const leads = run.replace(/([\x81-\x9f\xe0-\xfc])./gs, "$1");
    const isInWord = before !== undefined || (after !== undefined && after !== "\n");
    const hasKana = /[\x82\x83]/.test(leads);
    const hasCommonKanji = /[\x81-\x9f]/.test(leads);
    const isHalfWidthWord = /^[\xa1-\xdf]{3,}$/.test(run) && /[\xa6-\xbf]/.test(run);
    const wouldJoinLines = run.endsWith("\\") && after === "\n";
    if (hasKana || wouldJoinLines || (!isInWord && (hasCommonKanji || isHalfWidthWord))) return true;
  }
  return false;
}

function decodeLine(bytes: string): string {
  if (/^\p{ASCII}*$/u.test(bytes)) return bytes;
  const utf8 = strictly("utf-8", Buffer.from(bytes, "latin1"));
  return utf8 ?? bytes.replace(/[\x80-\x9f]/g, (byte) => WINDOWS.charAt(byte.charCodeAt(0) - 0x80));
}

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  const utf8 = strictly("utf-8", bytes);
  if (utf8 !== undefined) return utf8;
  // Shift-JIS has to be told from Latin-1, because a character may end in the byte for "\".
  const asBytes = Buffer.from(bytes).toString("latin1");
  const japanese = strictly("shift_jis", bytes);
  if (japanese !== undefined && looksJapanese(asBytes.replaceAll("\r", "\n"))) return japanese;
  // One Latin-1 comment must not garble the lines that are UTF-8.
  return asBytes
    .split(/(?<=[\r\n])/)
    .map(decodeLine)
    .join("");
}

/** The text of a source file, with no byte-order mark, and with "\n" ending each line. */
export function decodeSource(bytes: Uint8Array): string {
  const text = decode(bytes);
  return text.includes("\r") ? text.replace(/\r+\n|\r/g, "\n") : text;
}
