// Reads one file or other text: acts on C's directives, expands macros, and emits every other token. An #include starts
// another reader for the included file.

import { dirname, resolve } from "node:path";
import { cached, type Message, words } from "../../../ir/index.ts";
import { stringContents } from "../constants/literals.ts";
import { LIMITS } from "../limits.ts";
import { evaluateCondition, headerNamed, isDefined } from "./condition.ts";
import { Conditionals } from "./conditionals.ts";
import { Expander, type ExpansionHost, type TokenSource } from "./expander.ts";
import type { Found, Request } from "./includes.ts";
import { isUnclosedString, Lexer } from "./lexer.ts";
import { Macro, readParameters } from "./macro.ts";
import { isPragmaOperator } from "./pragma-operator.ts";
import type { OpenText, Preprocessor } from "./preprocessor.ts";
import { isDeclaredHere } from "./prototypes.ts";
import { Role, type Source, SplicedText } from "./sources.ts";
import { runSwigDirective, runTextualMacro, type SwigDirectiveHost } from "./swig-directives.ts";
import { type Comments, Flag, Kind, type Token } from "./token.ts";

const HEADER_NAME = /"([^"\n]+)"|<([^>\n]+)>/y;
const IGNORED = words("ident sccs assert unassert");
/**
 * Old interface files define these as nothing, for SWIG's parser. Obeying that would lose packing, asm labels and
 * linkage.
 */
const MEANINGFUL = words("__attribute__ __attribute __asm__ __asm _Alignas __declspec static __thread _Thread_local");
/**
 * Old interface files guess at these, as in `#define size_t int`. Obeying that would break the real headers' typedefs.
 */
const STANDARD_TYPE = /^(s?size_t|ptrdiff_t|off_t|time_t|u?int(8|16|32|64|ptr|max)_t)$/;

class TextReader implements TokenSource, OpenText, SwigDirectiveHost {
  readonly preprocessor: Preprocessor;
  readonly source: Source;
  readonly found: Found;
  readonly lexer: Lexer;
  readonly expander: Expander;
  /** What #line has made of __LINE__ and __FILE__. */
  lineShift = 0;
  presumedPath: string;
  private conditionals: Conditionals;
  private plainHost: ExpansionHost;
  /**
   * Whether to pass over inline functions. None is needed from a header that is not bound, and the compiler's own
   * headers have thousands.
   */
  private skipsInline: boolean;
  private peeked: Token | undefined;
  private comments: Comments | undefined;

  constructor(preprocessor: Preprocessor, source: Source, found: Found, lexer: Lexer) {
    this.preprocessor = preprocessor;
    this.source = source;
    this.found = found;
    this.lexer = lexer;
    this.presumedPath = source.path;
    const { tracker, settings } = preprocessor;
    this.plainHost = preprocessor.expansionHost();
    // An interface file may yet %include a header that has been read.
    const mayBeBound = preprocessor.readers.some((reader) => reader.source.isInterface);
    this.skipsInline = settings.isForBinding && source.role === Role.Known && !mayBeBound;
    const isSwigs = (macro: Macro) => macro.at < 0 || settings.sources.sourceAt(macro.at).role !== Role.Known;
    const host = preprocessor.expansionHost({
      allows: (macro, inArgument) => (tracker.inDirective ? isSwigs(macro) : inArgument || !this.declaresMacro(macro)),
      runTextual: (call, name) => runTextualMacro(this, call, name),
    });
    this.expander = new Expander(host, this);
    const isAboutSwig = (condition: string) =>
      condition.includes("SWIG") && (condition.match(/\bSWIG\w*/g) ?? []).some((name) => preprocessor.macros.has(name));
    this.conditionals = new Conditionals(lexer, {
      test: (directive, line, at) => {
        if (!source.isInterface || preprocessor.standingFlags & Flag.Inline)
          source.testsSwig ||= isAboutSwig(line.remainder);
        const condition = line.remainder;
        const holds = this.test(directive, line, at);
        if (!holds && source.includedAt !== undefined)
          preprocessor.namedHeaders.noteDefault(`${directive} ${condition}`, lexer, at);
        return holds;
      },
      skipped: (conditions, at) => {
        if (!isAboutSwig(conditions)) return;
        preprocessor.nextFlags |= Flag.AfterHidden;
        // Whoever writes an interface file means these guards to work. With a bare header, nobody may know of them.
        if (mayBeBound || source.role !== Role.Bound) return;
        settings.reporter.note("swig-guard", "this test of the macro SWIG hides something from the bindings", {
          place: settings.sources.place(at),
          help: "-USWIG reads the header as the compiler does",
        });
      },
      error: (text, at) => this.error("conditional", text, at),
    });
  }

  /** Whether the macro's name, which has just been read, is that of a prototype in an interface file. */
  private declaresMacro(macro: Macro): boolean {
    const { source, lexer, preprocessor } = this;
    if (!source.isInterface || preprocessor.standingFlags & Flag.Inline || macro.at < 0 || macro.isSwig) return false;
    const { text } = lexer.source;
    const isInText = !this.peeked && text.endsWith(macro.name, lexer.offset);
    if (!isInText || preprocessor.settings.sources.sourceAt(macro.at).isInterface) return false;
    return isDeclaredHere(macro, preprocessor.tokens, text.slice(lexer.offset, lexer.offset + 1000));
  }

  error(code: string, text: string, at: number, help?: string): void {
    const { reporter, sources } = this.preprocessor.settings;
    reporter.error(code, text, { place: sources.place(at), help });
  }

  warn(code: string, text: string, at: number, help?: string): void {
    const { reporter, sources } = this.preprocessor.settings;
    reporter.warn(code, text, { place: sources.place(at), help });
  }

  /** Reads the text to its end. Gives the macro of its include guard, if it has one. */
  run(): string | undefined {
    const { preprocessor, expander } = this;
    const { tracker } = preprocessor;
    preprocessor.readers.push(this);
    for (let token = expander.next(); token.kind !== Kind.End; token = expander.next()) {
      if (token.kind === Kind.Punctuator && token.text === "%" && runSwigDirective(this, token)) continue;
      // In C, it costs one declaration. A directive that is lost would make the bindings differ from what was asked for.
      if (isUnclosedString(token) && !tracker.inCode)
        this.reportUnclosed(token, tracker.inDirective && expander.isIdle ? "error" : "warning");
      if (isPragmaOperator(token)) this.pragmaOperator(token);
      else preprocessor.emit(token);
    }
    preprocessor.readers.pop();
    return this.conditionals.finish();
  }

  readNested(text: string, base: number, fixedAt: number | undefined): void {
    const { preprocessor, source, found } = this;
    if (preprocessor.readers.length > LIMITS.macroDepth.most) preprocessor.refuse(LIMITS.macroDepth, fixedAt ?? base);
    // Towards the limit, four characters count as one token, and starting a reader counts as a hundred.
    preprocessor.budget.made(100 + (text.length >> 2), fixedAt ?? base);
    const lexer = new Lexer(new SplicedText(text), preprocessor.lexerOptions(base, fixedAt));
    new TextReader(preprocessor, source, found, lexer).run();
  }

  includeOnce(spelled: string, found: Found, role: Role, at: number): Source {
    return readNamedFile(this.preprocessor, spelled, found, role, this.source, at);
  }

  peek(): Token {
    this.peeked ??= this.lex();
    return this.peeked;
  }

  private lex(): Token {
    const { inDirective, inCode } = this.preprocessor.tracker;
    this.lexer.multilineStrings = inCode || (inDirective && "doubted");
    return this.lexer.next();
  }

  private reportUnclosed({ at }: Token, severity: Message["severity"]): void {
    const { reporter, sources } = this.preprocessor.settings;
    reporter.report({ severity, code: "unterminated", text: "this string is never closed", place: sources.place(at) });
  }

  next(): Token {
    for (;;) {
      const token = this.peeked ?? this.lex();
      this.peeked = undefined;
      if (this.comments) token.comments = { ...this.comments, ...token.comments };
      this.comments = undefined;
      // Only the first token of a line needs the checks below.
      if (!(token.flags & Flag.LineStart)) return token;
      if (token.kind === Kind.Punctuator && token.text[0] === "#") this.directive(token, this.lexer.takeLine());
      else {
        if (token.kind !== Kind.End) this.conditionals.sawContent();
        if (this.skipsInline && this.startsDefinition(token) && this.lexer.skipInlineDefinition()) {
          this.source.skippedDefinitions++;
          continue;
        }
        this.preprocessor.tracker.beforeExpanding(token);
        return token;
      }
    }
  }

  private startsDefinition({ text }: Token): boolean {
    if (text !== "extern" && text !== "static") return false;
    const before = this.preprocessor.tokens.at(-1)?.text;
    return before === ";" || before === "}";
  }

  // directive = "#" (if-section | define | "undef" name | include | "pragma" pragma | line
  //                 | ("error" | "warning") text)? new-line
  private directive(hash: Token, line: Lexer): void {
    const name = line.next();
    // "###text" and "# %include x" are how interface files comment a line out.
    if (hash.text !== "#" || (name.kind !== Kind.Name && name.kind !== Kind.Number)) return;
    const isConditional = this.conditionals.handle(name, line);
    this.comments = isConditional || !hash.comments ? hash.comments : { trailing: hash.comments.trailing };
    if (isConditional) return;
    this.conditionals.sawContent();
    const { namedHeaders, settings, pragmas } = this.preprocessor;
    switch (name.kind === Kind.Number ? "line" : name.text) {
      case "define": {
        const macro = this.define(line, hash);
        const quote = this.source.role === Role.Bound && macro?.text.includes('"') && macro.body.find(isUnclosedString);
        // It costs only the macro, and the compiler accepts it while nothing uses that.
        if (quote) this.reportUnclosed(quote, "note");
        break;
      }
      case "undef":
        this.replace(line.next().text);
        break;
      case "include":
      case "include_next":
      case "import":
        this.include(name, line);
        break;
      case "pragma":
        this.pragma(line.rest());
        break;
      case "line":
        this.line(name, line.rest());
        break;
      case "error": {
        if (namedHeaders.excusesError(this.source)) break;
        const isFatal = this.source.role !== Role.Known && !(pragmas.errorsAreWarnings ?? settings.errorsAreWarnings);
        const text = `#error ${line.remainder.trim()}`;
        if (isFatal) this.error("error-directive", text, hash.at, "-cpperraswarn makes this a warning");
        else this.warn("error-directive", text, hash.at);
        break;
      }
      case "warning":
        if (this.source.role === Role.Bound)
          this.warn("warning-directive", `#warning ${line.remainder.trim()}`, hash.at);
        break;
      default:
        if (!IGNORED.has(name.text))
          this.warn("unknown-directive", `#${name.text} is no directive, and its line is ignored`, hash.at);
    }
  }

  // define = "define" "%"? name macro-parameters? token*
  /** Defines the macro whose name, parameters and body the lexer holds. */
  define(line: Lexer, keyword: Token): Macro | undefined {
    const { macros, tokens } = this.preprocessor;
    let name = line.next();
    if (name.text === "%") name = Object.assign(line.next(), { at: name.at, flags: Flag.Painted });
    const parameters = name.kind === Kind.Name ? readParameters(line) : null;
    if (parameters === null) {
      this.error("bad-macro", "this macro has no proper name or parameter list", keyword.at);
      return undefined;
    }
    const macro = new Macro(name.flags === Flag.Painted ? `%${name.text}` : name.text, name.at, parameters, line);
    if (this.isWorkaround(macro)) return undefined;
    macro.index = tokens.length;
    macro.comments = keyword.comments?.leading ? { leading: keyword.comments.leading } : undefined;
    macro.isTextual = this.source.isInterface && macro.text.includes("%{");
    const earlier = macros.get(macro.name);
    const earlierRole =
      earlier && earlier.at >= 0 ? this.preprocessor.settings.sources.sourceAt(earlier.at).role : Role.Known;
    // The same definition again does not take a constant away from the bound file that had it first.
    if (earlier && earlierRole === Role.Bound && earlier.sameAs(macro)) return earlier;
    this.replace(macro.name, macro);
    return macro;
  }

  /** Gives a name its new macro, or none. */
  private replace(name: string, macro?: Macro): void {
    const { macros, displaced, namedHeaders, settings } = this.preprocessor;
    const earlier = macros.get(name);
    namedHeaders.noteChange(this.source, name, macro);
    if (this.source.role === Role.Bound) displaced.delete(name);
    else if (earlier && earlier.at >= 0 && settings.sources.sourceAt(earlier.at).role === Role.Bound)
      displaced.set(name, earlier);
    if (earlier) macros.delete(name);
    if (macro) macros.set(name, macro);
  }

  /** Whether a macro was defined only to get a header past SWIG's parser, and so is to be ignored. */
  private isWorkaround(macro: Macro): boolean {
    const { name, at } = macro;
    const { isInterface, path } = this.source;
    // A path in angle brackets is that of -D or of the predefined macros. The latter, such as MinGW's __declspec, have
    // a body and are kept.
    if (MEANINGFUL.has(name)) return isInterface || (/^<.*>$/.test(path) && macro.body.length === 0);
    if (!isInterface || !STANDARD_TYPE.test(name)) return false;
    const { reporter, sources } = this.preprocessor.settings;
    reporter.note("fake-typedef", `'${name}' comes from the real headers, so this macro is ignored`, {
      place: sources.place(at),
    });
    return true;
  }

  private find(request: Request, next: boolean): Found | undefined {
    const continues = next && this.found.folder >= 0;
    const { includePath } = this.preprocessor.settings;
    return includePath.find(continues ? { ...request, startAt: this.found.folder + 1 } : request, this.found.path);
  }

  // include = ("include" | "include_next" | "import") (header-name | macro-use)
  private include(directive: Token, line: Lexer): void {
    const { preprocessor } = this;
    const [, quoted, angled] = line.take(HEADER_NAME) ?? [];
    const name = quoted ?? angled;
    let request = name
      ? { name, quoted: name === quoted }
      : headerNamed(new Expander(this.plainHost, line.rest()).all());
    if (!request) {
      this.warn("missing-include", `#${directive.text} needs "FILE" or <FILE>`, directive.at);
      return;
    }
    let found = this.find(request, directive.text === "include_next");
    if (found && preprocessor.settings.isCxx && /[\\/]c\+\+([\\/]|$)/.test(dirname(found.path))) {
      // The C++ standard library is not read (see semantics/cxx/library.ts), except that <cstdio> is read as <stdio.h>.
      request = { name: request.name.replace(/^c(\w+)$/, "$1.h"), quoted: false };
      while (found && /[\\/]c\+\+[\\/]/.test(found.path)) {
        found = preprocessor.settings.includePath.find({ ...request, startAt: found.folder + 1 });
      }
      if (!found) return;
    }
    if (found) {
      // size_t is the compiler's, whatever another stddef.h says or leaves out.
      const hidden = preprocessor.settings.includePath.hiddenBy(found, request);
      if (hidden) readIncludedFile(preprocessor, hidden, this.source, directive.at);
      const source = readIncludedFile(preprocessor, found, this.source, directive.at);
      const reading = directive.text === "include_next" && preprocessor.read.get(this.source);
      if (reading) reading.continuedBy = source;
      if (directive.text === "import") preprocessor.once.add(source);
    } else {
      const help = preprocessor.settings.includePath.advice(request, this.found.path);
      this.warn("missing-include", `cannot find '${request.name}', so what it declares is unknown`, directive.at, help);
    }
  }

  // condition = "if" constant-expression | ("ifdef" | "ifndef") "%"? name
  private test(directive: string, line: Lexer, at: number): boolean {
    if (directive !== "if") {
      const name = line.next();
      return (
        isDefined(name.text === "%" ? `%${line.next().text}` : name.text, this.plainHost) === (directive === "ifdef")
      );
    }
    // In a %define, SWIG takes one backslash from the end of a line for the definition, and leaves the next for #if.
    const tokens = line.rest().filter(({ text }) => text !== "\\" || this.lexer.options.fixedAt === undefined);
    const value = evaluateCondition(tokens, {
      expansion: this.plainHost,
      types: this.preprocessor.settings.types,
      hasInclude: (request, next) => this.find(request, next) !== undefined,
    });
    if (value === undefined)
      this.warn("bad-condition", "this condition is no integer expression, and is taken as false", at);
    return value ?? false;
  }

  private pragma(tokens: Token[]): void {
    const { preprocessor } = this;
    if (tokens[0]?.text === "once") preprocessor.once.add(this.source);
    const expands = preprocessor.pragmas.expandsMacros(tokens);
    preprocessor.pragmas.run(expands ? new Expander(this.plainHost, tokens).all() : tokens);
  }

  // pragma-operator = "_Pragma" "(" string ")" | "__pragma" "(" token* ")"
  private pragmaOperator(operator: Token): void {
    const tokens: Token[] = [];
    if (this.expander.peek().text !== "(") return;
    for (let depth = 0, token = this.expander.next(); token.kind !== Kind.End; token = this.expander.next()) {
      if (token.text === ")" && --depth === 0) break;
      if (depth > 0) tokens.push(token);
      if (token.text === "(") depth++;
    }
    this.pragma(operator.text === "_Pragma" ? this.preprocessor.lex(stringContents(tokens[0]?.text ?? '""')) : tokens);
  }

  // line = "line"? number string?
  private line(first: Token, rest: Token[]): void {
    const [number, path] = first.kind === Kind.Number ? [first, ...rest] : new Expander(this.plainHost, rest).all();
    if (number?.kind !== Kind.Number) return;
    this.lineShift = Number.parseInt(number.text, 10) - this.preprocessor.settings.sources.place(first.at).line - 1;
    if (path?.kind === Kind.String) this.presumedPath = stringContents(path.text);
  }
}

function readSource(preprocessor: Preprocessor, source: Source, found: Found): void {
  const reading = cached(preprocessor.read, source, () => ({ included: [], named: [], hasTokens: false }));
  const tokenCount = preprocessor.tokens.length;
  preprocessor.namedHeaders.noteReading(source);
  const lexer = new Lexer(source, preprocessor.lexerOptions(source.base));
  source.guard = new TextReader(preprocessor, source, found, lexer).run();
  reading.hasTokens ||= preprocessor.tokens.length > tokenCount;
  preprocessor.nextFlags |= Flag.LineStart;
}

function enterFile(preprocessor: Preprocessor, source: Source, found: Found, at: number): void {
  if (preprocessor.readers.length > LIMITS.includeDepth.most) preprocessor.refuse(LIMITS.includeDepth, at);
  if (++preprocessor.fileCount > LIMITS.includes.most) preprocessor.refuse(LIMITS.includes, at);
  preprocessor.budget.entered(source.text.length, at);
  // A header that a %inline block includes is not part of the block, so its tokens do not get Flag.Inline.
  const { standingFlags } = preprocessor;
  preprocessor.standingFlags = 0;
  readSource(preprocessor, source, found);
  preprocessor.standingFlags = standingFlags;
}

/** Reads the file of an #include, unless its include guard or #pragma once says not to. */
function readIncludedFile(preprocessor: Preprocessor, found: Found, from: Source, at: number): Source {
  const { settings, read, macros, once } = preprocessor;
  const source = settings.includePath.load(found);
  read.get(from)?.included.push(source);
  if (!read.has(source)) source.role = Math.max(source.role, settings.roleOf(resolve(found.path)));
  const isGuarded = read.has(source) && source.guard !== undefined && macros.has(source.guard);
  if (!isGuarded && !once.has(source)) enterFile(preprocessor, source, found, at);
  return source;
}

/** Reads a file that the command line, %include or %import names. One that has been read gets the new role. */
export function readNamedFile(
  preprocessor: Preprocessor,
  spelled: string,
  found: Found,
  role: Role,
  from: Source | undefined,
  at: number,
): Source {
  const { settings, read, namedHeaders } = preprocessor;
  const loaded = settings.includePath.load(found);
  const source = from && role === Role.Bound ? namedHeaders.toBind(loaded) : loaded;
  if (from && role === Role.Bound) source.includedAt ??= at;
  if (!from || from.isInterface) source.includeName ||= settings.includePath.portableName(spelled);
  source.isNamed = true;
  if (from) read.get(from)?.named.push(source);
  const readOrPromote = () => {
    if (read.has(source)) return preprocessor.promote(source, role);
    source.role = Math.max(source.role, role);
    enterFile(preprocessor, source, found, at);
  };
  if (from) namedHeaders.include(source, readOrPromote);
  else readOrPromote();
  return source;
}

/** Reads text that is in no file, such as the predefined macros. `name` is its path in messages. */
export function readText(preprocessor: Preprocessor, name: string, text: string, role = Role.Known): Source {
  const source = preprocessor.settings.sources.add(name, text);
  source.role = role;
  readSource(preprocessor, source, { path: name, folder: -1 });
  return source;
}
