// The items between the braces of an enum.
import { Kind, type Span, splitAtCommas, textAt, tokenAt, within } from "../preprocessor/token.ts";
import { skipModifiers } from "./modifiers.ts";
import { splitArguments } from "./names.ts";

// enumerator-list = enumerator ("," enumerator)* ","?
export function splitEnumerators(body: Span, isCxx: boolean): Span[] {
  return isCxx ? splitArguments(body, true) : splitAtCommas(body);
}

// enumerator = name attribute* ("=" constant-expression)?
/** Undefined if the item does not fit the rule. Its name is its first token. */
export function readEnumerator(item: Span, isCxx: boolean): { initialiser: Span | undefined } | undefined {
  if (tokenAt(item, item.start).kind !== Kind.Name) return undefined;
  const equals = skipModifiers(item, item.start + 1, isCxx);
  if (equals >= item.end) return { initialiser: undefined };
  return textAt(item, equals) === "=" ? { initialiser: within(item, equals + 1, item.end) } : undefined;
}
