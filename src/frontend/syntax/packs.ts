// Parameter packs are written out before a specialisation is read, so the reader never meets one.
// The pack Args with two arguments becomes the names Args$0 and Args$1.
import { Kind, type Span, spanOf, Token, textAt, tokenAt } from "../preprocessor/token.ts";

export const packElement = (pack: string, index: number) => `${pack}$${index}`;

/**
 * Where the pattern of a pack expansion starts, given the tokens before its "...": `const Args &` in `f(const Args
 * &...)`.
 */
function patternStart(tokens: Token[]): number {
  let depth = 0;
  for (let i = tokens.length - 1; i >= 0; i--) {
    const { kind, text } = tokens[i] as Token;
    if (kind !== Kind.Punctuator) continue;
    if (")]>".includes(text)) depth++;
    else if ("([<".includes(text) ? depth-- === 0 : depth === 0 && ",:;{}".includes(text)) return i + 1;
  }
  return 0;
}

// pack-expansion = pattern "..." name? | "sizeof" "..." "(" name ")"
/** `sizes` has the number of arguments in each pack. */
export function expandPacks(span: Span, sizes: ReadonlyMap<string, number>): Span {
  if (sizes.size === 0) return span;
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
    const name = tokenAt(span, i + 1).kind === Kind.Name ? tokenAt(span, ++i) : undefined;
    for (let n = 0; n < size; n++) {
      if (n > 0) out.push(like(token, Kind.Punctuator, ","));
      out.push(
        ...pattern.map((each) => (sizes.has(each.text) ? like(each, Kind.Name, packElement(each.text, n)) : each)),
      );
      if (name) out.push(like(name, Kind.Name, `${name.text}${n + 1}`));
    }
    if (size === 0 && [",", ":"].includes(out.at(-1)?.text ?? "")) out.pop();
  }
  return spanOf(out);
}
