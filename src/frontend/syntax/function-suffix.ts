// What may follow the parameters of a C++ function, up to its body, its "=" or its semicolon.

import type { Signature } from "../../../ir/index.ts";
import { Kind, type Span, skipGroup, textAt, tokenAt, within } from "../preprocessor/token.ts";
import { requiresEnd } from "./constraints.ts";
import { modifierEnd } from "./modifiers.ts";
import { anglesEnd, nameEnd, startsName } from "./names.ts";

export interface FunctionSuffix {
  qualifiers: Pick<Signature.$Properties, "isConst" | "isVolatile" | "refQualifier" | "isNoexcept" | "hasThrowList">;
  /** The type after "->". */
  returns: Span | undefined;
  /** What follows "requires". */
  constraint?: Span;
  isFinal: boolean;
  isOverride: boolean;
  end: number;
}

const ENDS_CLAUSE = /^([{;=,):]|override|final|requires|try|)$/;

// clause = token*, up to a body, an "=", a separator or the next item of the suffix
function clauseEnd(span: Span, start: number): number {
  let i = start;
  while (!ENDS_CLAUSE.test(textAt(span, i))) i = anglesEnd(span, i) > 0 ? anglesEnd(span, i) : skipGroup(span, i);
  return i;
}

// member-initialisers = ":" member-initialiser ("," member-initialiser)*
// member-initialiser  = qualified-name ("(" token* ")" | "{" token* "}") "..."?
/** The index after a constructor's ": a(1), b{2}". */
function initialisersEnd(span: Span, colon: number): number {
  let i = colon;
  do {
    i = skipGroup(span, nameEnd(span, i + 1, true));
    if (textAt(span, i) === "...") i++;
  } while (textAt(span, i) === ",");
  return i;
}

// function-suffix = ("const" | "volatile" | "&" | "&&" | "final" | "override" | "try" | attribute
//                   | ("noexcept" | "throw") ("(" token* ")")? | "->" clause | requires-clause
//                   | member-initialisers)*
export function readFunctionSuffix(span: Span, start: number): FunctionSuffix {
  const suffix: FunctionSuffix = { qualifiers: {}, returns: undefined, isFinal: false, isOverride: false, end: start };
  const { qualifiers } = suffix;
  for (let i = start; ; suffix.end = i) {
    const text = textAt(span, i);
    const hasGroup = textAt(span, i + 1) === "(";
    let next = i + 1;
    if (text === "const") qualifiers.isConst = true;
    else if (text === "volatile") qualifiers.isVolatile = true;
    else if (text === "&" || text === "&&") qualifiers.refQualifier = text;
    else if (text === "final") suffix.isFinal = true;
    else if (text === "override") suffix.isOverride = true;
    else if (text === "noexcept" || text === "throw") {
      if (hasGroup) next = skipGroup(span, next);
      if (text === "throw" && next > i + 3) qualifiers.hasThrowList = true;
      else qualifiers.isNoexcept = textAt(span, i + 2) !== "false" || !hasGroup;
    } else if (text === "->") {
      next = clauseEnd(span, next);
      suffix.returns = within(span, i + 1, next);
    } else if (text === "requires") {
      next = requiresEnd(span, i);
      suffix.constraint = within(span, i + 1, next);
    } else if (text === ":" && startsName(span, next, true)) next = initialisersEnd(span, i);
    else if (text !== "try") {
      const isAttribute = tokenAt(span, i).kind !== Kind.Name || hasGroup || text.startsWith("__restrict");
      next = isAttribute && !/^(__)?asm/.test(text) ? modifierEnd(span, i, true) : i;
      if (next === i) return suffix;
    }
    i = next;
  }
}
