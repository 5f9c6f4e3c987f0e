// Turns text into preprocessing tokens. It can also pass over a line or a skipped #if group without making any.
import type { SplicedText } from "./sources.ts";
import { type Comments, Flag, Kind, Token } from "./token.ts";

export interface LexerOptions {
  /** The position of the text's first character. */
  base: number;
  /** For text that a macro made: the position that all its tokens take. */
  fixedAt?: number | undefined;
  /** Told of a comment or %{ block that never ends. */
  unterminated(what: string, at: number): void;
}

const [TAB, NEWLINE, RETURN, SPACE, QUOTE, HASH, PERCENT, APOSTROPHE, STAR, DOT, SLASH, BRACE] = [
  9, 10, 13, 32, 34, 35, 37, 39, 42, 46, 47, 123,
];
const END_OF_FILE_MARK = 26;

const isDigit = (code: number) => code >= 48 && code <= 57;
const isNameStart = (code: number) =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code === 36;

const NAME = /[\w$]*/y;
const WIDE_NAME = /(?:[\p{L}\p{N}\p{M}_$]|\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8})*/uy;
const WIDE_SPACE = /[\p{Zs}\u200b\ufeff]/uy;
const NUMBER = /\.?\d(?:[eEpP][-+]|[\w.]|'(?=\w))*/y;
const PUNCTUATOR = /\.\.\.|<<=|>>=|%:%:|->|\+\+|--|<<|>>|&&|\|\||##|::|<%|%>|<:(?!:)|:>|%:|[-+*/%&|^<>=!]=?|[#.:]/y;
const DIGRAPHS: Record<string, string> = { "<%": "{", "%>": "}", "<:": "[", ":>": "]", "%:": "#", "%:%:": "##" };
/** By character code, the punctuators that are never the start of a longer one, such as "(" and ";". */
const SINGLES = Array.from({ length: 128 }, (_, code) => /[()[\]{},;?~]|$/.exec(String.fromCharCode(code))?.[0]);
const STRING_PREFIX = /^(?:u8|[uUL])?R?$/;
/** What follows a quote that opens a string, and none that closes one. */
const STARTS_CONTENTS = /[^\s;,)"{}\]/%]|%[s(]|\/[^/*]/y;
/** The end of a line, or the start of something that may carry the line on past it. */
const NEEDS_CARE = /\n|\/\*|%\{/g;

const INLINE_HEAD = /\s+(?:__)?inline(?:__)?\b[^;{}#="'/]*\)\s*\{/y;
const IN_BODY = /[{}#"']|\/[/*]/g;

export class Lexer {
  readonly source: SplicedText;
  readonly options: LexerOptions;
  offset: number;
  /**
   * Whether a string may run over several lines, as those in SWIG's directives may. When that is doubted, it is taken
   * for unclosed if the next quote looks like the start of another string.
   */
  multilineStrings: boolean | "doubted" = false;
  private text: string;
  private end: number;
  private flags: number;
  private comments: Comments | undefined;

  constructor(source: SplicedText, options: LexerOptions, start = 0, end = source.text.length) {
    this.source = source;
    this.options = options;
    this.offset = start;
    this.text = source.text;
    this.end = end;
    this.flags = start === 0 ? Flag.LineStart : 0;
  }

  /** A lexer for a part of the same text. */
  part(start: number, end: number): Lexer {
    return new Lexer(this.source, this.options, start, end);
  }

  position(offset: number): number {
    return this.options.fixedAt ?? this.options.base + offset;
  }

  /** The tokens that are left. */
  rest(): Token[] {
    const tokens: Token[] = [];
    for (let token = this.next(); token.kind !== Kind.End; token = this.next()) tokens.push(token);
    return tokens;
  }

  // token = name | number | quoted | verbatim | punctuator | any-other-character
  next(): Token {
    const text = this.text;
    const start = this.skipSpace();
    if (start >= this.end) return this.token(Kind.End, start, start, "");
    const code = text.charCodeAt(start);
    if (isNameStart(code)) return this.name(start);
    const single = SINGLES[code];
    if (single) return this.token(Kind.Punctuator, start, start + 1, single);
    if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(start + 1)))) {
      return this.token(Kind.Number, start, this.match(NUMBER, start));
    }
    if (code === QUOTE || code === APOSTROPHE) return this.quoted(start, start);
    if (code === PERCENT && text.charCodeAt(start + 1) === BRACE) return this.verbatim(start);
    const end = this.match(PUNCTUATOR, start);
    if (end > start) {
      const spelling = text.slice(start, end);
      return this.token(Kind.Punctuator, start, end, end > start + 1 ? (DIGRAPHS[spelling] ?? spelling) : spelling);
    }
    return this.match(WIDE_NAME, start) > start ? this.name(start) : this.token(Kind.Other, start, start + 1);
  }

  private match(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : start;
  }

  private token(kind: Kind, start: number, end: number, text = this.text.slice(start, end)): Token {
    const token = new Token(kind, text, this.position(start), this.flags, this.comments);
    this.offset = end;
    this.flags = 0;
    this.comments = undefined;
    return token;
  }

  // name = (letter | "_" | "$" | universal-character) (letter | digit | "_" | "$" | universal-character)*
  private name(start: number): Token {
    const text = this.text;
    let end = this.match(NAME, start);
    const code = end < text.length ? text.charCodeAt(end) : 0;
    if (code > 127 || code === 92) {
      end = this.match(WIDE_NAME, start);
      const decoded = text.slice(start, end).replace(/\\u(.{4})|\\U(.{8})/g, (whole, short, long) => {
        const character = String.fromCodePoint(Math.min(Number.parseInt(short ?? long, 16), 0x10ffff));
        return /[\p{L}\p{N}\p{M}]/u.test(character) ? character : whole.slice(1);
      });
      return this.token(Kind.Name, start, end, decoded);
    }
    const isPrefix = (code === QUOTE || code === APOSTROPHE) && STRING_PREFIX.test(text.slice(start, end));
    return isPrefix ? this.quoted(start, end) : this.token(Kind.Name, start, end);
  }

  /** The offset after the literal that opens at `quote`, or -1 if its line ends first. */
  private literalEnd(quote: number, spansLines = false): number {
    const text = this.text;
    const mark = text.charCodeAt(quote);
    for (let i = quote + 1; i < this.end; i++) {
      const code = text.charCodeAt(i);
      if (code === mark) return i + 1;
      if (code === NEWLINE && !spansLines) break;
      if (code === 92) i++;
    }
    return -1;
  }

  // quoted = prefix? ('"' text '"' | "'" text "'") | prefix? 'R"' delimiter "(" text ")" delimiter '"'
  private quoted(start: number, quote: number): Token {
    const text = this.text;
    const isString = text.charCodeAt(quote) === QUOTE;
    let end = this.literalEnd(quote);
    if (end < 0 && isString && this.multilineStrings) {
      end = this.literalEnd(quote, true);
      if (this.multilineStrings === "doubted" && end > 0 && this.match(STARTS_CONTENTS, end) > end) end = -1;
    }
    if (isString && quote > start && text[quote - 1] === "R") {
      const delimiter = /^[^\s()\\]{0,16}(?=\()/.exec(text.slice(quote + 1, quote + 19))?.[0];
      const close = delimiter === undefined ? -1 : text.indexOf(`)${delimiter}"`, quote);
      if (close >= 0) end = text.indexOf('"', close + (delimiter?.length ?? 0)) + 1;
    }
    if (end < 0) return this.token(Kind.Other, start, quote + 1);
    if (isString) return this.token(Kind.String, start, end);
    const spelling = text.slice(start, end);
    // To the compiler, 'é' in a Latin-1 file is the one byte that stands there.
    const escaped = (characters: string) => {
      const bytes = quote === start ? this.source.legacyBytes(characters, start) : undefined;
      return bytes ? [...bytes].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("") : characters;
    };
    return this.token(Kind.Character, start, end, spelling.replace(/[^\0-\x7f]+/g, escaped));
  }

  // verbatim = "%{" text "%}"
  private verbatim(start: number): Token {
    const close = this.text.indexOf("%}", start + 2);
    if (close < 0) {
      this.options.unterminated("%{", this.position(start));
      return this.token(Kind.End, start, this.end, "");
    }
    // The block is copied as it was written: a Lisp line may well end in a backslash.
    const { source } = this;
    const code = source.original.slice(source.originalOffset(start + 1) + 1, source.originalOffset(close));
    return this.token(Kind.Verbatim, start, close + 2, code);
  }

  private lineEnd(from: number): number {
    const end = this.text.indexOf("\n", from);
    return end < 0 ? this.end : Math.min(end, this.end);
  }

  private blockCommentEnd(start: number): number {
    const close = this.text.indexOf("*/", start + 2);
    if (close < 0) this.options.unterminated("comment", this.position(start));
    return close < 0 ? this.end : close + 2;
  }

  /** Passes over white space and comments, notes them for the next token, and gives the new offset. */
  private skipSpace(): number {
    const text = this.text;
    let i = this.offset;
    let continuesLine = false;
    while (i < this.end) {
      const code = text.charCodeAt(i);
      if (code > SLASH && code < 128) break;
      if (code === NEWLINE) this.flags |= Flag.LineStart;
      else if (code === SPACE || (code >= TAB && code <= RETURN) || code === END_OF_FILE_MARK || code === 0)
        this.flags |= Flag.Space;
      else if (code === SLASH) {
        const second = text.charCodeAt(i + 1);
        if (second !== STAR && second !== SLASH) break;
        const end = second === STAR ? this.blockCommentEnd(i) : this.lineEnd(i);
        continuesLine = this.comment(i, end, continuesLine);
        this.flags |= Flag.Space;
        i = end - 1;
      } else if (code < 128 || this.match(WIDE_SPACE, i) === i) break;
      else this.flags |= Flag.Space;
      i++;
    }
    this.offset = i;
    return i;
  }

  /** Keeps a documentation comment for the next token. The result says whether a following /// line continues it. */
  private comment(start: number, end: number, continuesLine: boolean): boolean {
    const kind = this.text[start + 1];
    const third = this.text[start + 2];
    const fourth = this.text[start + 3];
    if ((third !== kind && third !== "!") || fourth === kind || fourth === "/") return false;
    const key = fourth === "<" ? "trailing" : "leading";
    const text = this.text.slice(start, end);
    const before = kind === "/" && continuesLine ? this.comments?.[key] : undefined;
    this.comments = { ...this.comments, [key]: before ? `${before}\n${text}` : text };
    return kind === "/";
  }

  /** Moves to the end of the logical line, which a comment may carry over several lines, and gives that offset. */
  skipLine(): number {
    const text = this.text;
    NEEDS_CARE.lastIndex = this.offset;
    const stop = NEEDS_CARE.test(text) ? NEEDS_CARE.lastIndex - 1 : this.end;
    let i = stop >= this.end || text.charCodeAt(stop) === NEWLINE ? Math.min(stop, this.end) : this.offset;
    while (i < this.end && text.charCodeAt(i) !== NEWLINE) {
      const code = text.charCodeAt(i);
      const second = text.charCodeAt(i + 1);
      if (code === SLASH && second === STAR) i = this.blockCommentEnd(i);
      else if (code === SLASH && second === SLASH) i = this.lineEnd(i);
      else if (code === QUOTE || code === APOSTROPHE) i = Math.max(this.literalEnd(i), i + 1);
      else if (code === PERCENT && second === BRACE) i = Math.max(text.indexOf("%}", i), i) + 2;
      else i++;
    }
    this.offset = Math.min(i, this.end);
    return this.offset;
  }

  // inline-definition = ("static" | "extern") "inline" text ")" "{" text "}"
  /**
   * Call after the first keyword. Passes over the rest of the definition, unless it has a directive or a literal in it,
   * which could hide a brace. False if nothing was passed over.
   */
  skipInlineDefinition(): boolean {
    IN_BODY.lastIndex = this.match(INLINE_HEAD, this.offset);
    for (let depth = IN_BODY.lastIndex > this.offset ? 1 : 0; depth > 0 && IN_BODY.test(this.text); ) {
      const mark = this.text[IN_BODY.lastIndex - 1];
      if (mark === "{") depth++;
      else if (mark === "*") IN_BODY.lastIndex = this.blockCommentEnd(IN_BODY.lastIndex - 2);
      else if (mark === "/") IN_BODY.lastIndex = this.lineEnd(IN_BODY.lastIndex);
      else if (mark !== "}") break;
      else if (--depth === 0) {
        this.offset = IN_BODY.lastIndex;
        return true;
      }
    }
    return false;
  }

  /** The rest of the logical line, as a lexer of its own. */
  takeLine(): Lexer {
    const start = this.offset;
    return this.part(start, this.skipLine());
  }

  /** The text that is left, comments included. */
  get remainder(): string {
    return this.text.slice(this.offset, this.end);
  }

  /** Takes what a sticky pattern matches after any space, for text that is not made of tokens, such as <a/b.h>. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    this.skipSpace();
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (!match || pattern.lastIndex > this.end) return undefined;
    this.offset = pattern.lastIndex;
    this.flags = 0;
    return match;
  }

  /** Passes over lines until one starts with "#", and gives that token, or the end. */
  nextDirective(): Token {
    for (;;) {
      this.skipSpace();
      this.comments = undefined;
      if (
        this.offset >= this.end ||
        this.text.charCodeAt(this.offset) === HASH ||
        this.text.startsWith("%:", this.offset)
      ) {
        return this.next();
      }
      this.skipLine();
    }
  }
}

/** Whether a token is the quote of a string that its line does not close. */
export const isUnclosedString = ({ kind, text }: Token) => kind === Kind.Other && text.endsWith('"');
