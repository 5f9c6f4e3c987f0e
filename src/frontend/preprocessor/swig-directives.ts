// The SWIG directives that make or read text, and so belong to the preprocessor: %define, %include, %import, %inline.
// Any other becomes a Directive token, for the interface grammar.
import { ABBREVIATIONS } from "../interface/directive-names.ts";
import type { Expander } from "./expander.ts";
import type { Found, Request } from "./includes.ts";
import type { Lexer } from "./lexer.ts";
import type { Macro } from "./macro.ts";
import type { Preprocessor } from "./preprocessor.ts";
import { Role, type Source } from "./sources.ts";
import { type Invocation, substituteText } from "./substitution.ts";
import { Flag, isOpener, Kind, spanOf, spell, Token } from "./token.ts";

/** The text that a directive stands in, and what the directive may ask of its reader. */
export interface SwigDirectiveHost {
  readonly preprocessor: Preprocessor;
  readonly source: Source;
  readonly found: Found;
  readonly lexer: Lexer;
  readonly expander: Expander;
  error(code: string, text: string, at: number, help?: string): void;
  warn(code: string, text: string, at: number, help?: string): void;
  define(line: Lexer, keyword: Token): Macro | undefined;
  /** Preprocesses text as if it stood here. `base` and `fixedAt` are as in LexerOptions. */
  readNested(text: string, base: number, fixedAt: number | undefined): void;
  /** Reads the file that a %include or %import here names, unless it has been read. */
  includeOnce(spelled: string, found: Found, role: Role, at: number): Source;
}

const FILE_NAME =
  /(?:\(((?:[^)"]|"(?:[^"\\\n]|\\.)*")*)\)\s*)?(?:"([^"\n]+)"|<([^>\n]+)>|([^\s;"<(]+(?:\([^)\n]*\))?))[ \t]*;?/y;
const THE_REST = /[\s\S]*/y;
const DEFINITION = /[\s\S]*?%enddef\b/y;

export function runTextualMacro(reader: SwigDirectiveHost, call: Invocation, name: Token): void {
  const text = substituteText(call);
  call.macro.active = true;
  reader.readNested(text, 0, name.at);
  call.macro.active = false;
}

// define-directive = "%define" "%"? name macro-parameters? text "%enddef"
function define(reader: SwigDirectiveHost, directive: Token): void {
  const { lexer } = reader;
  const whole = lexer.take(DEFINITION)?.[0];
  if (whole === undefined) {
    reader.error("unterminated", "this %define has no %enddef", directive.at);
    lexer.take(THE_REST);
    return;
  }
  const macro = reader.define(lexer.part(lexer.offset - whole.length, lexer.offset - "%enddef".length), directive);
  if (!macro) return;
  macro.isSwig = true;
  macro.isTextual = /[%"`#\n]/.test(macro.text.trim());
}

// file-name = ("(" options ")")? ('"' path '"' | "<" path ">" | path | macro-use) ";"?
function fileNamed(reader: SwigDirectiveHost): (Request & { options?: string | undefined }) | undefined {
  const { expander, lexer, preprocessor } = reader;
  if (!expander.isIdle) {
    const { kind, text } = expander.next();
    return kind === Kind.String ? { name: text.slice(1, -1), quoted: true } : undefined;
  }
  const [, options, quoted, angled, bare] = lexer.take(FILE_NAME) ?? [];
  const viaMacro =
    bare && preprocessor.macros.has(bare.replace(/\(.*/, ""))
      ? spell(spanOf(preprocessor.expandAtEnd(preprocessor.lex(bare))))
      : undefined;
  const name = quoted ?? angled ?? viaMacro?.replace(/^["<]|[">]$/g, "") ?? bare;
  return name ? { name, quoted: true, options } : undefined;
}

// include-directive = ("%include" | "%import") file-name
function include(reader: SwigDirectiveHost, directive: Token): void {
  const { preprocessor, source, found: from } = reader;
  const { includePath, ignoreMissing } = preprocessor.settings;
  const named = fileNamed(reader);
  if (!named) {
    reader.error("missing-include", `${directive.text} needs a file name`, directive.at);
    return;
  }
  const request = { ...named, forSwig: true };
  const found = includePath.find(request, from.path);
  if (found) {
    const entered = reader.includeOnce(
      request.name,
      found,
      Math.min(source.role, directive.text === "%import" ? Role.Imported : Role.Bound),
      directive.at,
    );
    // %import(module="a") says what a %module in the file would.
    const [, module] = /\bmodule\s*=\s*("[^"\n]+"|\w+)/.exec(named.options ?? "") ?? [];
    if (module && entered.role === Role.Imported) reader.readNested(`%module ${module};`, 0, entered.base);
    return;
  }
  const report = [
    "missing-include",
    `cannot find '${request.name}'`,
    directive.at,
    includePath.advice(request, from.path),
  ] as const;
  if (ignoreMissing || source.role === Role.Known) reader.warn(...report);
  else reader.error(...report);
}

/** The tokens up to the bracket that closes the one just read. */
function bracketed({ expander }: SwigDirectiveHost): Token[] {
  const tokens: Token[] = [];
  for (let depth = 0, token = expander.next(); token.kind !== Kind.End; token = expander.next()) {
    if (token.kind === Kind.Punctuator && isOpener(token.text)) depth++;
    else if (token.kind === Kind.Punctuator && ")]}".includes(token.text) && depth-- === 0) break;
    tokens.push(token);
  }
  return tokens;
}

/** The code of `%inline { ... }`, as a block. */
function bracedBlock(reader: SwigDirectiveHost, open: Token): Token {
  return new Token(Kind.Verbatim, `\n${spell(spanOf(bracketed(reader)), true)}\n`, open.at, 0);
}

/** Reads the long form of a directive in its place: %callback("x") is read as %feature("callback", "x"). */
function expandAbbreviation(reader: SwigDirectiveHost, directive: Token, longForm: string): void {
  const takesArgument = longForm.includes("$1");
  if (takesArgument && reader.expander.peek().text !== "(") {
    reader.error("bad-directive", `${directive.text} needs a name in parentheses`, directive.at);
    return;
  }
  if (takesArgument) reader.expander.next();
  const argument = takesArgument ? spell(spanOf(bracketed(reader))) : "";
  reader.readNested(longForm.split("$1").join(argument), 0, directive.at);
}

// inline-directive = "%inline" (verbatim | "{" token* "}")
/** The block goes to the glue as it is, and is then read as declarations. */
function inline(reader: SwigDirectiveHost, directive: Token): void {
  const { preprocessor, expander, lexer } = reader;
  const isInPlace = expander.isIdle && lexer.options.fixedAt === undefined;
  const first = expander.next();
  if (first.kind !== Kind.Verbatim && first.text !== "{") {
    if (first.kind !== Kind.End) reader.error("bad-directive", "%inline needs a %{ ... %} block", directive.at);
    return;
  }
  const block = first.kind === Kind.Verbatim ? first : bracedBlock(reader, first);
  preprocessor.emit(new Token(Kind.Directive, "%header", directive.at, directive.flags));
  preprocessor.emit(block);
  const { standingFlags } = preprocessor;
  preprocessor.standingFlags = Flag.Inline;
  reader.readNested(block.text, block.at + 2, isInPlace && block === first ? undefined : block.at);
  preprocessor.standingFlags = standingFlags;
}

// swig-directive = "%" name, with no space between them
/** Acts on the directive that a "%" starts. False means that it is only an operator. */
export function runSwigDirective(reader: SwigDirectiveHost, percent: Token): boolean {
  const { expander, preprocessor, source } = reader;
  const name = expander.peek();
  if (name.flags & (Flag.Space | Flag.LineStart)) return false;
  // In a typemap's code, %#if is an #if for the C compiler.
  if (name.text === "#" && preprocessor.tracker.inDirective) {
    preprocessor.emit(Object.assign(expander.raw(), { flags: Flag.LineStart }));
    return true;
  }
  if (name.kind !== Kind.Name || !preprocessor.tracker.startsDirective(percent, name.text, source.isInterface))
    return false;
  const directive = new Token(Kind.Directive, `%${expander.raw().text}`, percent.at, percent.flags, percent.comments);
  const longForm = ABBREVIATIONS.get(directive.text);
  if (longForm) expandAbbreviation(reader, directive, longForm);
  else if (directive.text === "%define") define(reader, directive);
  else if (directive.text === "%include" || directive.text === "%import") include(reader, directive);
  else if (directive.text === "%inline") inline(reader, directive);
  else preprocessor.emit(directive);
  return true;
}
