// The one place where the bytes of a source file become text.
const SHIFT_JIS_KANA = /[\u3041-\u30ff]|[\u4e00-\u9fff]{2}/;

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Source is nearly all ASCII, so UTF-16 with no mark still shows a zero in every other byte. */
function utf16Order(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}

const decodeLine = (bytes: Uint8Array) => strictly("utf-8", bytes) ?? new TextDecoder("windows-1252").decode(bytes);

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  const utf8 = strictly("utf-8", bytes);
  if (utf8 !== undefined) return utf8;
  // Shift-JIS has to be told from Latin-1, because a character may end in the byte for "\".
  const japanese = strictly("shift_jis", bytes);
  if (japanese !== undefined && SHIFT_JIS_KANA.test(japanese)) return japanese;
  // One Latin-1 comment must not garble the lines that are UTF-8.
  const lines = Buffer.from(bytes).toString("latin1").split("\n");
  return lines.map((line) => (/^\p{ASCII}*$/u.test(line) ? line : decodeLine(Buffer.from(line, "latin1")))).join("\n");
}

/** The text of a source file, with no byte-order mark, and with "\n" ending each line. */
export function decodeSource(bytes: Uint8Array): string {
  const text = decode(bytes);
  return text.includes("\r") ? text.replace(/\r+\n|\r/g, "\n") : text;
}

/** Edit distance, where swapping two neighbours counts once. */
function distance(a: string, b: string): number {
  let before: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (before[j - 2] ?? i) + 1 : Infinity;
      const replaced = (above[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min((above[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1, replaced, swapped);
    }
    [before, above] = [above, row];
  }
  return above[b.length] ?? 0;
}

/** "did you mean 'x'?" for the candidate nearest to a mistyped word, if any is near. */
export function suggestion(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = Math.min(3, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= least) continue;
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best && `did you mean '${best}'?`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
