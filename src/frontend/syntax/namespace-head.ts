// The names and the body of a namespace's definition.
import { Kind, type Span, skipGroup, textAt, tokenAt, within } from "../preprocessor/token.ts";

export interface NamespaceHead {
  /** Outermost first. `namespace a::b` has two, and an unnamed namespace has none. */
  names: { name: string; isInline: boolean }[];
  /** Between the braces. */
  body: Span;
}

// namespace-definition = "inline"? "namespace" attribute* (name ("::" "inline"? name)*)? attribute*
//                        "{" declaration* "}"
export function readNamespaceHead(span: Span): NamespaceHead {
  const names: NamespaceHead["names"] = [];
  let isInline = false;
  let i = span.start;
  for (; textAt(span, i) !== "{"; i = skipGroup(span, i)) {
    const { kind, text } = tokenAt(span, i);
    if (text === "inline") isInline = true;
    else if (kind === Kind.Name && text !== "namespace" && textAt(span, i + 1) !== "(") {
      names.push({ name: text, isInline });
      isInline = false;
    }
  }
  return { names, body: within(span, i + 1, span.end - 1) };
}
