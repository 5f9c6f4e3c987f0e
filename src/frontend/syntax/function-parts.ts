// Cuts the declaration of a function template into its parts, with no need to know what its names mean.
import { type Span, skipGroup, spanOf, type Token, textAt, within } from "../preprocessor/token.ts";
import { type FunctionSuffix, readFunctionSuffix } from "./function-suffix.ts";
import { modifierEnd } from "./modifiers.ts";
import { nameEnd, startsName } from "./names.ts";
import { TYPEOF } from "./type-words.ts";

export interface FunctionParts {
  /** The type before the name, without static, inline, attributes and the like. It is empty for a constructor. */
  result: Span;
  /** With their parentheses. */
  parameters: Span;
  suffix: FunctionSuffix;
}

/** Undefined if the name is inside parentheses, or is not a function's. */
export function readFunctionParts(span: Span): FunctionParts | undefined {
  const result: Token[] = [];
  for (let i = span.start; i < span.end && !"(={;".includes(textAt(span, i)); ) {
    const afterModifier = modifierEnd(span, i, true);
    const isName = afterModifier === i && startsName(span, i, true);
    const end = isName ? nameEnd(span, i, true) : Math.max(afterModifier, i + 1);
    if (isName && textAt(span, end) === "(" && !TYPEOF.has(textAt(span, i))) {
      const close = skipGroup(span, end);
      return { result: spanOf(result), parameters: within(span, end, close), suffix: readFunctionSuffix(span, close) };
    }
    if (afterModifier === i || /^(const|volatile|typename)$/.test(textAt(span, i)))
      result.push(...span.tokens.slice(i, end));
    i = end;
  }
  return undefined;
}
