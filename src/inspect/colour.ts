// Colours text for a terminal. It also replaces control characters, so that a header cannot send escape sequences.
const CODES = { plain: 0, strong: 1, faint: 2, removed: 31, added: 32, changed: 33, remark: 36 };

export type Palette = (style: keyof typeof CODES, text: string) => string;

export const PLAIN: Palette = (_, text) => text.replace(/\p{Cc}/gu, "?");

export function paletteFor(stream: { isTTY?: boolean }): Palette {
  const { NO_COLOR, TERM } = process.env;
  if (!stream.isTTY || NO_COLOR || TERM === "dumb") return PLAIN;
  return (style, text) =>
    CODES[style] && text ? `\x1b[${CODES[style]}m${PLAIN(style, text)}\x1b[0m` : PLAIN(style, text);
}
