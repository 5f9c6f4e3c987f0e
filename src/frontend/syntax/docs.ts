// Documentation comments, without their markers.
import type { Span } from "../preprocessor/token.ts";

/** Doxygen commands that say the comment is about something other than the next declaration. */
const NOT_ATTACHED = /[@\\](file|defgroup|addtogroup|name|mainpage|page)\b|^\s*(SECTION:|@[{}]\s*$)/;

export function cleanComment(comment: string | undefined): string {
  if (!comment) return "";
  const isBlock = comment.startsWith("/*");
  const body = isBlock
    ? comment.replace(/^\/\*.<?|\*+\/$/g, "").replace(/\n[ \t]*\*(?!\w)/g, "\n")
    : comment.replace(/^\/\/.<?/gm, "");
  const [first = "", ...rest] = body.split("\n").map((line) => line.trimEnd());
  const indent = rest.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  const text = [first.trimStart(), ...rest.map((line) => line.slice(indent))].join("\n").trim();
  return NOT_ATTACHED.test(text) ? "" : text;
}

/** The comment before a declaration, or else the one after its last token or after the separator that follows. */
export function docOf({ tokens, start, end }: Span): string {
  const leading = tokens[start]?.comments?.leading;
  const next = end < tokens.length ? tokens[end] : undefined;
  const separator = next?.text === "," ? tokens[end + 1]?.comments?.trailing : undefined;
  const before = end - 1 > start ? tokens[end - 1]?.comments?.trailing : undefined;
  const trailing = next?.comments?.trailing ?? separator ?? before;
  return (leading && cleanComment(leading)) || (trailing ? cleanComment(trailing) : "");
}
