// Cuts a token stream into declarations and directives by brackets and semicolons alone, so that whatever is wrong
// with one of them cannot reach its neighbours.

import { words } from "../../../ir/index.ts";
import { closerOf, Flag, Kind, type Span, skipGroup, textAt, tokenAt } from "../preprocessor/token.ts";
import { templateHeadEnd } from "./constraints.ts";
import { readFunctionSuffix } from "./function-suffix.ts";
import { modifierEnd } from "./modifiers.ts";
import { nameEnd } from "./names.ts";
import { isTagKeyword, readTagHead } from "./tag-head.ts";
import { isTypeWord, TYPEOF } from "./type-words.ts";

/** The tokens of one declaration or directive, which have not been parsed yet. */
export interface Chunk extends Span {
  /** A label is "public:", "protected:" or "private:". A namespace runs to its closing brace. */
  kind: "declaration" | "directive" | "label" | "namespace";
  /** Whether it is inside extern "C" { }. */
  inLinkageBlock: boolean;
}

/** What starts with one of these declares nothing, and is dropped. */
const STATEMENTS = words("_Static_assert static_assert asm __asm__ __asm");
/** After these, a string is the directive's code and needs no semicolon. */
const TAKES_CODE = words("%typemap %typecheck %insert %fragment %exception %header %runtime %wrapper %init %begin");

function startsDirective(span: Span, index: number): boolean {
  const { kind } = tokenAt(span, index);
  return kind === Kind.Directive || kind === Kind.Verbatim;
}

// directive = verbatim | directive-name token* (";" | (verbatim | "{" token* "}") ";"?)
/** The index after a directive. SWIG lets many end with no semicolon, so their last token is found case by case. */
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
    // A %pragma, and a feature whose value is a string, end with their line.
    const needsNoSemicolon =
      name === "%pragma" ? sawName : name !== "%constant" && tokenAt(span, i - 1).kind === Kind.String;
    if (kind === Kind.Directive || (needsNoSemicolon && startsLine && kind === Kind.Name)) return i;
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

// stray-call = name "(" token* ")" new-line
/** The index after a use of an undefined macro on a line of its own, such as DECLARE_THING(x), or else `start`. */
function strayCallEnd(span: Span, start: number, isCxx: boolean): number {
  const { kind, text } = tokenAt(span, start);
  if (kind !== Kind.Name || textAt(span, start + 1) !== "(" || isTypeWord(text, isCxx) || TYPEOF.has(text))
    return start;
  if (modifierEnd(span, start, isCxx) > start) return start;
  const end = skipGroup(span, start + 1);
  const next = tokenAt(span, end);
  return next.kind === Kind.Name &&
    next.flags & Flag.LineStart &&
    !/^(__a|noexcept$|throw$|try$|requires$)/.test(next.text)
    ? end
    : start;
}

// declaration = stray-call | token* (";" | function-body ("catch" "(" token* ")" "{" token* "}")*)
function declarationEnd(span: Span, start: number, isCxx: boolean): number {
  const stray = strayCallEnd(span, start, isCxx);
  if (stray > start) return stray;
  let inInitialiser = false;
  let sawParameters = false;
  for (let i = start; i < span.end; ) {
    const { kind, text } = tokenAt(span, i);
    if (kind === Kind.Name) {
      if (isTagKeyword(text, isCxx)) i = readTagHead(span, i, isCxx).end;
      else if (isCxx && text === "template" && textAt(span, i + 1) === "<") i = templateHeadEnd(span, i);
      else if (isCxx && (TYPEOF.has(text) || modifierEnd(span, i, isCxx) > i + 2)) i = skipGroup(span, i + 1);
      else i = inInitialiser ? i + 1 : nameEnd(span, i, isCxx);
      continue;
    }
    if (i > start && startsDirective(span, i)) return i;
    if (text === ";" || text === "}") return i + 1;
    let next = skipGroup(span, i);
    if (text === "{" && !inInitialiser && (sawParameters || !isCxx)) {
      while (isCxx && textAt(span, next) === "catch") next = skipGroup(span, skipGroup(span, next + 1));
      return next;
    }
    if (text === "(" && isCxx && !inInitialiser) [next, sawParameters] = [readFunctionSuffix(span, next).end, true];
    inInitialiser ||= text === "=";
    i = next;
  }
  return span.end;
}

// cxx-chunk = access-specifier ":" | namespace-definition
/** The kind and the end of a label or of a namespace's definition. */
function cxxChunk(span: Span, start: number): [Chunk["kind"], number] | undefined {
  const text = textAt(span, start);
  if (/^(public|protected|private)$/.test(text) && textAt(span, start + 1) === ":") return ["label", start + 2];
  if (text !== "namespace" && (text !== "inline" || textAt(span, start + 1) !== "namespace")) return undefined;
  let open = start;
  while (open < span.end && !"{=;".includes(textAt(span, open))) open = skipGroup(span, open);
  return textAt(span, open) === "{" && closerOf(span, open) > 0 ? ["namespace", skipGroup(span, open)] : undefined;
}

function chunkAt(span: Span, start: number, isCxx: boolean): [Chunk["kind"], number] {
  if (textAt(span, start) === "%typedef") Object.assign(tokenAt(span, start), { kind: Kind.Name, text: "typedef" });
  if (startsDirective(span, start)) return ["directive", directiveEnd(span, start)];
  return (isCxx && cxxChunk(span, start)) || ["declaration", declarationEnd(span, start, isCxx)];
}

// chunks = (directive | cxx-chunk | declaration | "extern" string "{" chunks "}" | ";")*
export function splitIntoChunks(span: Span, isCxx: boolean): Chunk[] {
  const chunks: Chunk[] = [];
  /** Where the open extern "C" blocks close. */
  const closers: number[] = [];
  const languages: string[] = [];
  for (let start = span.start; start < span.end; ) {
    const text = textAt(span, start);
    if (start === closers.at(-1)) {
      closers.pop();
      languages.pop();
    } else if (text === "extern" && tokenAt(span, start + 1).kind === Kind.String && textAt(span, start + 2) === "{") {
      start += 2;
      closers.push(closerOf(span, start));
      languages.push(textAt(span, start - 1));
    } else if (text !== ";") {
      const [kind, end] = chunkAt(span, start, isCxx);
      const isStatement = STATEMENTS.has(textAt(span, text === "__extension__" ? start + 1 : start));
      if (!isStatement)
        chunks.push({ tokens: span.tokens, start, end, kind, inLinkageBlock: languages.at(-1) === '"C"' });
      start = end - 1;
    }
    start++;
  }
  return chunks;
}
