// The extent and the parts of "struct tag { ... }" and its kin.
import { closerOf, Kind, type Span, skipGroup, textAt, tokenAt, within } from "../preprocessor/token.ts";
import { Modifiers } from "./modifiers.ts";

export interface TagHead {
  keyword: string;
  /** The index of the keyword, and the index after the whole specifier. */
  start: number;
  end: number;
  name: Span | undefined;
  /** What follows a colon: an enum's integer type. */
  bases: Span | undefined;
  /** Between the braces. */
  body: Span | undefined;
  /** The attributes of the type itself: after the keyword, and straight after the body. */
  modifiers: Modifiers;
}

export function isTagKeyword(text: string): boolean {
  return text === "struct" || text === "union" || text === "enum";
}

export function readTagHead(span: Span, start: number, isCxx: boolean): TagHead {
  const keyword = textAt(span, start);
  const modifiers = new Modifiers();
  let index = modifiers.read(span, start + 1, isCxx, true);
  const name = tokenAt(span, index).kind === Kind.Name ? within(span, index, ++index) : undefined;
  let bases: Span | undefined;
  if (keyword === "enum" && textAt(span, index) === ":") {
    let end = index;
    while (end < span.end && !"{;,".includes(textAt(span, end))) end = skipGroup(span, end);
    // Without a body, "enum e : 3" is a bit-field.
    if (textAt(span, end) === "{") [bases, index] = [within(span, index + 1, end), end];
  }
  const close = textAt(span, index) === "{" ? closerOf(span, index) : -1;
  const body = close < 0 ? undefined : within(span, index + 1, close);
  return {
    keyword,
    start,
    end: body ? modifiers.read(span, close + 1, isCxx, true) : index,
    name,
    bases,
    body,
    modifiers,
  };
}
