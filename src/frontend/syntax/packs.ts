// Parameter packs are written out before a specialisation is read, so the reader never meets one.
// The pack Args with two arguments becomes the names Args$0 and Args$1.
import { closerOf, END, Kind, type Span, spanOf, Token, textAt, tokenAt } from "../preprocessor/token.ts";

export const packElement = (pack: string, index: number) => `${pack}$${index}`;

/**
 * Where the pattern of a pack expansion starts, given the tokens before its "...": `const Args &` in `f(const Args
 * &...)`.
 */
function patternStart(tokens: Token[]): number {
  let depth = 0;
  for (let i = tokens.length - 1; i >= 0; i--) {
    const { kind, text } = tokens[i] as Token;
    if (text === "using" && depth === 0) return i + 1;
    if (kind !== Kind.Punctuator) continue;
    if (")]>".includes(text)) depth++;
    else if ("([<".includes(text) ? depth-- === 0 : depth === 0 && ",:;{}".includes(text)) return i + 1;
  }
  return 0;
}

/** The operators of the folds that are written out, with what such a fold is for an empty pack. */
const FOLDS = new Map([
  ["&&", "true"],
  ["||", "false"],
]);

/** Turns `(... && pattern)` into `(pattern && ...)`, which means the same for these operators. */
function withRightFolds(span: Span): Span {
  const tokens = span.tokens.slice(span.start, span.end);
  for (let i = 0; i < tokens.length; i++) {
    if (tokens[i]?.text !== "(" || tokens[i + 1]?.text !== "..." || !FOLDS.has(tokens[i + 2]?.text ?? "")) continue;
    const close = closerOf(spanOf(tokens), i);
    if (close > 0) tokens.splice(close - 2, 0, ...tokens.splice(i + 1, 2).reverse());
  }
  return spanOf(tokens);
}

// pack-expansion = pattern "..." name? | "(" pattern ("&&" | "||") "..." ")" | "sizeof" "..." "(" name ")"
/** `sizes` has the number of arguments in each pack. */
export function expandPacks(written: Span, sizes: ReadonlyMap<string, number>): Span {
  if (sizes.size === 0) return written;
  const span = withRightFolds(written);
  const out: Token[] = [];
  const like = ({ at, flags }: Token, kind: Kind, text: string) => new Token(kind, text, at, flags);
  for (let i = span.start; i < span.end; i++) {
    const token = tokenAt(span, i);
    const counted =
      token.text === "sizeof" && textAt(span, i + 1) === "..." ? sizes.get(textAt(span, i + 3)) : undefined;
    const start = token.text === "..." ? patternStart(out) : out.length;
    const size = out
      .slice(start)
      .map(({ text }) => sizes.get(text))
      .find((each) => each !== undefined);
    if (counted !== undefined) i += 4;
    if (size === undefined) {
      out.push(counted === undefined ? token : like(token, Kind.Number, `${counted}ul`));
      continue;
    }
    const pattern = out.splice(start);
    // In `f(Args &&...)` the "&&" makes a reference. A fold's parentheses follow no name but "requires".
    const before = out.at(-2) ?? END;
    const startsFold =
      out.at(-1)?.text === "(" && (before.text === "requires" || /^(&&|\|\||[(!=<])$/.test(before.text));
    const fold =
      startsFold && textAt(span, i + 1) === ")" && FOLDS.has(pattern.at(-1)?.text ?? "") ? pattern.pop() : undefined;
    if (fold && size === 0) out.push(like(token, Kind.Name, FOLDS.get(fold.text) ?? ""));
    const name = tokenAt(span, i + 1).kind === Kind.Name ? tokenAt(span, ++i) : undefined;
    for (let n = 0; n < size; n++) {
      if (n > 0) out.push(fold ?? like(token, Kind.Punctuator, ","));
      out.push(
        ...pattern.map((each) => (sizes.has(each.text) ? like(each, Kind.Name, packElement(each.text, n)) : each)),
      );
      if (name) out.push(like(name, Kind.Name, `${name.text}${n + 1}`));
    }
    if (size === 0 && [",", ":"].includes(out.at(-1)?.text ?? "")) out.pop();
  }
  return spanOf(out);
}
