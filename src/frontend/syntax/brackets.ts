// One look at the brackets of a whole stream, before it is cut into declarations.
import type { Reporter } from "../../../ir/index.ts";
import { LIMITS, LimitError } from "../limits.ts";
import { Role, type Sources } from "../preprocessor/sources.ts";
import { isOpener, Kind, type Span, type Token } from "../preprocessor/token.ts";

/** A bracket that is never closed costs every search for its end a walk through the stream, so there must be few. */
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
      // Only braces reach across a semicolon.
      while (innermost === "(" || innermost === "[") close();
      if (text === "}") close();
    } else if ((text === ")" && innermost === "(") || (text === "]" && innermost === "[")) close();
  }
  // An extern "C" block that runs to the end hides nothing.
  const brace = open.find((i) => tokens[i]?.text === "{" && tokens[i - 1]?.kind !== Kind.String);
  if (brace === undefined) return;
  const at = tokens[brace]?.at ?? 0;
  // The members of a struct that was cut short would pass for variables.
  const severity = sources.sourceAt(at).role === Role.Bound ? "error" : "warning";
  reporter.report({ severity, code: "unterminated", text: "this '{' is never closed", place: sources.place(at) });
}
