// Tokens, and spans of them: how the rest of the front end looks at text, matches brackets and spells it again.
export enum Kind {
  Name,
  Number,
  Character,
  String,
  Punctuator,
  /** %{ ... %}. The text is what stands between the marks. */
  Verbatim,
  /** A SWIG directive's name, with its percent sign. */
  Directive,
  Other,
  End,
}

export enum Flag {
  Space = 1,
  LineStart = 2,
  /** A macro's name, met while that macro was being expanded. It never expands. */
  Painted = 4,
  /** From a %inline block. */
  Inline = 8,
  /** Text before this token was skipped because SWIG is defined. The C compiler sees that text. */
  AfterHidden = 16,
}

/** The documentation comments between a token and the one before it. */
export interface Comments {
  /** For what starts here. */
  leading?: string | undefined;
  /** For what ended before: the comments that start with "<". */
  trailing?: string | undefined;
}

export class Token {
  kind: Kind;
  text: string;
  /** A position in Sources. */
  at: number;
  flags: number;
  comments: Comments | undefined;

  constructor(kind: Kind, text: string, at: number, flags: number, comments?: Comments) {
    this.kind = kind;
    this.text = text;
    this.at = at;
    this.flags = flags;
    this.comments = comments;
  }
}

export const copyOf = ({ kind, text, at, flags, comments }: Token) => new Token(kind, text, at, flags, comments);

export const END = new Token(Kind.End, "", -1, 0);

/** A run of tokens, from `start` up to but not including `end`. */
export interface Span {
  tokens: readonly Token[];
  start: number;
  end: number;
}

export function spanOf(tokens: readonly Token[]): Span {
  return { tokens, start: 0, end: tokens.length };
}

/** Another span of the same tokens. The indexes are not relative to the first span. */
export function within({ tokens }: Span, start: number, end: number): Span {
  return { tokens, start, end };
}

/** The token at an index, or END beyond the span's end. */
export function tokenAt(span: Span, index: number): Token {
  return index < span.end ? (span.tokens[index] ?? END) : END;
}

/** The text of a token for comparing with syntax. A %{ %} block equals nothing. */
export function textAt(span: Span, index: number): string {
  const token = tokenAt(span, index);
  return token.kind === Kind.Verbatim ? "%{" : token.text;
}

/** C++'s words for operators. */
export const OPERATOR_WORDS = new Map(
  Object.entries({
    and: "&&",
    or: "||",
    not: "!",
    bitand: "&",
    bitor: "|",
    xor: "^",
    compl: "~",
    not_eq: "!=",
    and_eq: "&=",
    or_eq: "|=",
    xor_eq: "^=",
  }),
);

export function isOpener(text: string): boolean {
  return text === "(" || text === "[" || text === "{";
}

/** The index of the bracket that closes the one at `open`, or -1. The search for ")" or "]" gives up at a ";". */
export function closerOf(span: Span, open: number): number {
  const opener = textAt(span, open);
  const closer = opener === "(" ? ")" : opener === "{" ? "}" : "]";
  const { tokens, end } = span;
  if (!isOpener(opener)) return -1;
  let depth = 0;
  let braces = 0;
  for (let i = open; i < end; i++) {
    const token = tokens[i];
    if (token?.kind !== Kind.Punctuator) continue;
    const { text } = token;
    if (text === opener) depth++;
    else if (text === closer && --depth === 0) return i;
    else if (opener === "{") continue;
    else if (text === "{") braces++;
    else if ((text === "}" && --braces < 0) || (text === ";" && braces === 0)) break;
  }
  return -1;
}

/** The index after the token at `index`, or after the whole group if it opens one. */
export function skipGroup(span: Span, index: number): number {
  return (isOpener(textAt(span, index)) ? Math.max(closerOf(span, index), index) : index) + 1;
}

/** The parts of a span between its top-level commas. An empty span has none. */
export function splitAtCommas(span: Span): Span[] {
  const parts: Span[] = [];
  let start = span.start;
  for (let i = start; i < span.end; i++) {
    const { kind, text } = span.tokens[i] as Token;
    if (kind !== Kind.Punctuator) continue;
    if (isOpener(text)) i = skipGroup(span, i) - 1;
    if (text !== ",") continue;
    parts.push(within(span, start, i));
    start = i + 1;
  }
  if (start < span.end) parts.push(within(span, start, span.end));
  return parts;
}

/** Two characters that would lex as part of one token if no space came between them. */
const JOINS = /^(?:[\w$.][\w$."']|\+\+|--|->|<<|>>|&&|\|\||##|\/[/*]|[-+*/%&|^<>=!]=)$/;

/** Tokens as text that lexes to the same tokens. `keepLines` starts a line wherever the source did. */
export function spell(span: Span, keepLines = false): string {
  let text = "";
  let previous = END;
  for (let i = span.start; i < span.end; i++) {
    const token = tokenAt(span, i);
    const wereAdjacent = previous.at + previous.text.length === token.at;
    if (i > span.start) {
      if (keepLines && token.flags & Flag.LineStart) text += "\n";
      else if (token.flags & (Flag.Space | Flag.LineStart)) text += " ";
      else if (!wereAdjacent && needsSpace(previous, token)) text += " ";
    }
    text += token.kind === Kind.Verbatim ? `%{${token.text}%}` : token.text;
    previous = token;
  }
  return text;
}

function needsSpace(left: Token, right: Token): boolean {
  const isMemberAccess =
    left.kind !== Kind.Number && right.kind !== Kind.Number && (left.text === ".") !== (right.text === ".");
  return !isMemberAccess && JOINS.test(left.text.slice(-1) + right.text.charAt(0));
}

/** Text as a string literal. */
export const quoted = (text: string) => `"${text.replace(/["\\]/g, "\\$&")}"`;
