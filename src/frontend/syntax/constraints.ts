// The extent of a requires clause, which may follow a template's parameters or a function's.
import { type Span, skipGroup, textAt } from "../preprocessor/token.ts";
import { anglesEnd, nameEnd, startsName } from "./names.ts";

// requires-clause = "requires" constraint (("&&" | "||") constraint)*
// constraint      = qualified-name | "(" expression ")" | "requires" ("(" parameter-list ")")? "{" token* "}"
/** The index after the requires clause at `start`, or `start` if there is none. */
export function requiresEnd(span: Span, start: number): number {
  let i = start;
  while (i === start ? textAt(span, i) === "requires" : /^(&&|\|\||and|or)$/.test(textAt(span, i))) {
    i++;
    if (textAt(span, i) === "requires")
      i = skipGroup(span, textAt(span, i + 1) === "(" ? skipGroup(span, i + 1) : i + 1);
    else i = startsName(span, i, true) ? nameEnd(span, i, true) : skipGroup(span, i);
  }
  return i;
}

/** The index after the keyword "template" at `start`, with any parameters and requires clause. */
export function templateHeadEnd(span: Span, start: number): number {
  const close = anglesEnd(span, start + 1);
  return close < 0 ? start + 1 : requiresEnd(span, close);
}
