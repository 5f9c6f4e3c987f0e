// Checks the brackets of a whole token stream, before it is cut into declarations.
import type { Reporter } from "../../../ir/index.ts";
import { LIMITS, LimitError } from "../limits.ts";
import { Role, type Sources } from "../preprocessor/sources.ts";
import { isOpener, Kind, type Span, type Token } from "../preprocessor/token.ts";

/**
 * Reports a "{" that is never closed, and throws if too many brackets are open at once. Each search for the end of an
 * unclosed bracket runs through the whole stream, so many of them would take very long.
 */
export function checkBrackets({ tokens, start, end }: Span, sources: Sources, reporter: Reporter): void {
  const open: number[] = [];
  let innermost = "";
  const close = () => {
    open.pop();
    innermost = open.length > 0 ? (tokens[open[open.length - 1] as number] as Token).text : "";
  };
  for (let i = start; i < end; i++) {
    const { kind, text, at } = tokens[i] as Token;
    if (kind !== Kind.Punctuator) continue;
    if (isOpener(text)) {
      if (open.push(i) > LIMITS.nesting.most) throw new LimitError(LIMITS.nesting, sources.place(at));
      innermost = text;
    } else if (text === ";" || text === "}") {
      // An unclosed "(" or "[" is given up at the end of its declaration.
      while (innermost === "(" || innermost === "[") close();
      if (text === "}") close();
    } else if ((text === ")" && innermost === "(") || (text === "]" && innermost === "[")) close();
  }
  // An unclosed extern "C" block is harmless: the declarations in it are read all the same.
  const brace = open.find((i) => tokens[i]?.text === "{" && tokens[i - 1]?.kind !== Kind.String);
  if (brace === undefined) return;
  const at = tokens[brace]?.at ?? 0;
  // In a bound file it is an error, because the members of an unclosed struct would be bound as variables.
  const severity = sources.sourceAt(at).role === Role.Bound ? "error" : "warning";
  reporter.report({ severity, code: "unterminated", text: "this '{' is never closed", place: sources.place(at) });
}
