// Finds the parts of a struct, union, class or enum specifier: its keyword, name, bases and body.
import { closerOf, Kind, type Span, skipGroup, textAt, tokenAt, within } from "../preprocessor/token.ts";
import { Modifiers } from "./modifiers.ts";
import { nameEnd, startsName } from "./names.ts";

export interface TagHead {
  keyword: string;
  /** The index of the keyword, and the index after the whole specifier. */
  start: number;
  end: number;
  name: Span | undefined;
  /** What follows a colon: an enum's integer type, or the bases of a class. */
  bases: Span | undefined;
  /** Between the braces. */
  body: Span | undefined;
  /** The attributes of the type itself: after the keyword, and straight after the body. */
  modifiers: Modifiers;
  /** Whether it is an `enum class` or an `enum struct`. */
  isScoped: boolean;
  isFinal: boolean;
}

export function isTagKeyword(text: string, isCxx: boolean): boolean {
  return text === "struct" || text === "union" || text === "enum" || (isCxx && text === "class");
}

// tag-specifier = tag-keyword attribute* qualified-name? "final"? (":" (base-list | type-name))?
//                 ("{" token* "}" attribute*)?
// tag-keyword   = "struct" | "union" | "class" | "enum" ("class" | "struct")?
export function readTagHead(span: Span, start: number, isCxx: boolean): TagHead {
  const keyword = textAt(span, start);
  const modifiers = new Modifiers();
  const isScoped = isCxx && keyword === "enum" && isTagKeyword(textAt(span, start + 1), isCxx);
  let index = modifiers.read(span, start + (isScoped ? 2 : 1), isCxx, true);
  const name = startsName(span, index, isCxx) ? within(span, index, nameEnd(span, index, isCxx)) : undefined;
  index = name?.end ?? index;
  const isFinal = isCxx && textAt(span, index) === "final" && ["{", ":"].includes(textAt(span, index + 1));
  if (isFinal) index++;
  let bases: Span | undefined;
  if ((keyword === "enum" || isCxx) && textAt(span, index) === ":" && tokenAt(span, index + 1).kind !== Kind.Number) {
    let end = index;
    while (!["{", ";", "enum", ""].includes(textAt(span, end))) end = skipGroup(span, end);
    // In C, "enum e : N" with no body is a bit-field.
    if (isCxx || textAt(span, end) === "{") [bases, index] = [within(span, index + 1, end), end];
  }
  const close = textAt(span, index) === "{" ? closerOf(span, index) : -1;
  const body = close < 0 ? undefined : within(span, index + 1, close);
  const end = body ? modifiers.read(span, close + 1, isCxx, true) : index;
  return { keyword, start, end, name, bases, body, modifiers, isScoped, isFinal };
}
