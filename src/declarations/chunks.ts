// Cuts a token stream into declarations and directives by brackets and semicolons alone, so that whatever is wrong
// with one of them cannot reach its neighbours.
import { words } from "../../ir/index.ts";
import { closerOf, Flag, Kind, type Span, skipGroup, textAt, tokenAt } from "../preprocessor/token.ts";
import { modifierEnd } from "./modifiers.ts";
import { isTagKeyword, readTagHead } from "./tag-head.ts";
import { isTypeWord, TYPEOF } from "./type-words.ts";

export interface Chunk extends Span {
  kind: "declaration" | "directive";
  /** Whether it is inside extern "C" { }. */
  inLinkageBlock: boolean;
}

const STATEMENTS = words("_Static_assert static_assert asm __asm__ __asm");
/** After these, a string is the directive's code and needs no semicolon. */
const TAKES_CODE = words("%typemap %typecheck %insert %fragment %exception %header %runtime %wrapper %init %begin");

function startsDirective(span: Span, index: number): boolean {
  const { kind } = tokenAt(span, index);
  return kind === Kind.Directive || kind === Kind.Verbatim;
}

function directiveEnd(span: Span, start: number): number {
  const name = textAt(span, start);
  const orSemicolon = (index: number) => (textAt(span, index) === ";" ? index + 1 : index);
  if (name === "%{") return start + 1;
  if (name === "%name") return skipGroup(span, start + 1);
  if (name === "%readonly" || name === "%readwrite") return orSemicolon(start + 1);
  let sawName = false;
  for (let i = start + 1; i < span.end; i = skipGroup(span, i)) {
    const { kind, flags } = tokenAt(span, i);
    const text = textAt(span, i);
    const startsLine = (flags & Flag.LineStart) !== 0;
    if (
      name === "%module" &&
      text !== ";" &&
      (kind === Kind.Verbatim || (sawName && flags & (Flag.Space | Flag.LineStart)))
    )
      return i;
    if (kind === Kind.Directive) return i;
    if (text === ";") return i + 1;
    if (kind === Kind.Verbatim || (text === "{" && name !== "%constant")) return orSemicolon(skipGroup(span, i));
    if (
      kind === Kind.String &&
      (TAKES_CODE.has(name) || name === "%pragma") &&
      tokenAt(span, i + 1).kind !== Kind.String
    ) {
      return orSemicolon(i + 1);
    }
    if (
      name === "%module" &&
      startsLine &&
      text !== "(" &&
      textAt(span, i + 1) !== ";" &&
      !(tokenAt(span, i + 1).flags & Flag.LineStart)
    )
      return i;
    sawName ||= text !== "(";
  }
  return span.end;
}

/** An undefined macro on a line of its own, such as DECLARE_THING(x), has no semicolon to end it. */
function strayCallEnd(span: Span, start: number, isCxx: boolean): number {
  const { kind, text } = tokenAt(span, start);
  if (kind !== Kind.Name || textAt(span, start + 1) !== "(" || isTypeWord(text, isCxx) || TYPEOF.has(text))
    return start;
  if (modifierEnd(span, start, isCxx) > start) return start;
  const end = skipGroup(span, start + 1);
  const next = tokenAt(span, end);
  return next.kind === Kind.Name && next.flags & Flag.LineStart && !next.text.startsWith("__a") ? end : start;
}

function declarationEnd(span: Span, start: number, isCxx: boolean): number {
  const stray = strayCallEnd(span, start, isCxx);
  if (stray > start) return stray;
  let inInitialiser = false;
  for (let i = start; i < span.end; ) {
    const { kind, text } = tokenAt(span, i);
    if (kind === Kind.Name) {
      i = isTagKeyword(text) ? readTagHead(span, i, isCxx).end : i + 1;
      continue;
    }
    if (i > start && startsDirective(span, i)) return i;
    if (text === ";" || text === "}") return i + 1;
    const next = skipGroup(span, i);
    if (text === "{" && !inInitialiser) return next;
    inInitialiser ||= text === "=";
    i = next;
  }
  return span.end;
}

export function splitIntoChunks(span: Span, isCxx: boolean): Chunk[] {
  const chunks: Chunk[] = [];
  /** Where the open extern "C" blocks close. */
  const closers: number[] = [];
  for (let start = span.start; start < span.end; ) {
    const text = textAt(span, start);
    if (start === closers.at(-1)) closers.pop();
    else if (text === "extern" && tokenAt(span, start + 1).kind === Kind.String && textAt(span, start + 2) === "{") {
      start += 2;
      closers.push(closerOf(span, start));
    } else if (text !== ";") {
      const kind = startsDirective(span, start) && text !== "%typedef" ? "directive" : "declaration";
      const end =
        kind === "directive"
          ? directiveEnd(span, start)
          : declarationEnd(span, start + Number(text === "%typedef"), isCxx);
      if (text === "%typedef") Object.assign(tokenAt(span, start), { kind: Kind.Name, text: "typedef" });
      const isStatement = STATEMENTS.has(textAt(span, text === "__extension__" ? start + 1 : start));
      if (!isStatement) chunks.push({ tokens: span.tokens, start, end, kind, inLinkageBlock: closers.length > 0 });
      start = end - 1;
    }
    start++;
  }
  return chunks;
}
