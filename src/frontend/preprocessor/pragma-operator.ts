// _Pragma("...") and __pragma(...), which are pragmas that a macro can hold.
import { Kind, skipGroup, spanOf, type Token, textAt } from "./token.ts";

export const isPragmaOperator = ({ kind, text }: Token) =>
  kind === Kind.Name && (text === "_Pragma" || text === "__pragma");

/**
 * The tokens without their pragma operators, which leave no token for the compiler either. Libraries deprecate a
 * constant by `#define OLD 12 _Pragma("GCC warning \"old\"")`. A "GCC error" stays, because no C code can use its macro.
 */
export function withoutPragmas(tokens: Token[]): Token[] {
  if (!tokens.some(isPragmaOperator)) return tokens;
  const span = spanOf(tokens);
  const kept: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i] as Token;
    const isPragma = isPragmaOperator(token) && textAt(span, i + 1) === "(";
    if (isPragma && !/^"\s*GCC\s+error\b/.test(textAt(span, i + 2))) i = skipGroup(span, i + 1) - 1;
    else kept.push(token);
  }
  return kept;
}
