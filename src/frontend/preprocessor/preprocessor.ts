// The preprocessor's state across files: the macros, the output tokens, and which files were read. One preprocessor
// serves interface files and headers alike. text-reader.ts does the reading.
import { basename } from "node:path";
import type { Reporter, TypeTable } from "../../../ir/index.ts";
import { LIMITS, type Limit, LimitError } from "../limits.ts";
import { Budget } from "./budget.ts";
import { DirectiveTracker } from "./directive-tracker.ts";
import { Expander, type ExpansionHost } from "./expander.ts";
import type { IncludePath } from "./includes.ts";
import { Lexer, type LexerOptions } from "./lexer.ts";
import { Macro } from "./macro.ts";
import { NamedHeaders } from "./named-headers.ts";
import { withoutPragmas } from "./pragma-operator.ts";
import { Pragmas } from "./pragmas.ts";
import { type Role, type Source, type Sources, SplicedText } from "./sources.ts";
import { Kind, quoted, Token } from "./token.ts";

export interface PreprocessorSettings {
  sources: Sources;
  includePath: IncludePath;
  reporter: Reporter;
  types: TypeTable;
  isCxx: boolean;
  /** The role of a file that #include reaches. */
  roleOf(path: string): Role;
  /** Whether a missing %include is only a warning. */
  ignoreMissing: boolean;
  /** False where every token is wanted, as for -E. */
  isForBinding: boolean;
  /** Whether #error is only a warning. */
  errorsAreWarnings: boolean;
  /** False with -nostep-limit. */
  limitsSteps: boolean;
}

/** A text that is being read. */
export interface OpenText {
  readonly source: Source;
  /** What #line has added to __LINE__, and has set __FILE__ to. */
  readonly lineShift: number;
  readonly presumedPath: string;
}

/** What reading a file came across. */
export interface Reading {
  /** The files that it names in #include. */
  included: Source[];
  /** The files that it names in %include and %import. */
  named: Source[];
  /** The file that its #include_next found. */
  continuedBy?: Source;
  /** Whether it, or a file that it includes, has more than directives of the preprocessor. */
  hasTokens: boolean;
}

export class Preprocessor {
  readonly settings: PreprocessorSettings;
  readonly tokens: Token[] = [];
  readonly macros = new Map<string, Macro>();
  readonly pragmas = new Pragmas(this.macros, this.tokens, (text) => this.lex(text));
  readonly tracker = new DirectiveTracker();
  /** The #pragma pack in force at each "{", where there is one. */
  readonly packs = new Map<Token, number>();
  /** The files that were read, in order. */
  readonly read = new Map<Source, Reading>();
  readonly namedHeaders: NamedHeaders = new NamedHeaders(this);
  /** The macros of bound files that a header which is not bound has undefined, defined again or defined first. */
  readonly displaced = new Map<string, Macro>();
  /** The files that have #pragma once. */
  readonly once = new Set<Source>();
  readonly budget: Budget;
  /** The texts that are being read, innermost last. */
  readonly readers: OpenText[] = [];
  /** Flags to set on the next token that is emitted. */
  nextFlags = 0;
  /** Flags to set on every token that is emitted. */
  standingFlags = 0;
  /** How many times a file has been entered. */
  fileCount = 0;
  private atEnd: ExpansionHost | undefined;
  private evaluated: ReadonlyMap<string, unknown> | undefined;

  constructor(settings: PreprocessorSettings) {
    this.settings = settings;
    this.budget = new Budget(settings.sources, !settings.limitsSteps);
    let counter = 0;
    const computed: Record<string, (at: number) => string> = {
      __LINE__: (at) => String(settings.sources.place(at).line + (this.readers.at(-1)?.lineShift ?? 0)),
      __FILE__: () => quoted(this.readers.at(-1)?.presumedPath ?? ""),
      __FILE_NAME__: () => quoted(basename(this.readers.at(-1)?.presumedPath ?? "")),
      __BASE_FILE__: () => quoted(this.readers[0]?.presumedPath ?? ""),
      __INCLUDE_LEVEL__: () => String(this.readers.length - 1),
      __COUNTER__: () => String(counter++),
      // What GCC gives when it has no clock. The real time would make the output differ from run to run.
      __DATE__: () => '"??? ?? ????"',
      __TIME__: () => '"??:??:??"',
      __TIMESTAMP__: () => '"??? ??? ?? ??:??:?? ????"',
    };
    for (const [name, compute] of Object.entries(computed)) {
      this.macros.set(name, Object.assign(new Macro(name, -1), { compute }));
    }
  }

  lexerOptions(base: number, fixedAt?: number): LexerOptions {
    const { reporter, sources } = this.settings;
    const unterminated = (what: string, at: number) =>
      reporter.error("unterminated", `this ${what} is never closed`, { place: sources.place(at) });
    return { base, fixedAt, unterminated };
  }

  readonly lex = (text: string): Token[] =>
    new Lexer(new SplicedText(text), { ...this.lexerOptions(0), unterminated() {} }).rest();

  expansionHost(overrides: Partial<ExpansionHost> = {}): ExpansionHost {
    const { sources, reporter } = this.settings;
    return {
      macros: this.macros,
      sources,
      lex: this.lex,
      badCall: (text, at) => reporter.warn("macro-call", text, { place: sources.place(at) }),
      allows: () => true,
      limit: LIMITS.expansionTokens,
      budget: this.budget,
      ...overrides,
    };
  }

  /**
   * Expands tokens with the macros as they are at the end of the input. __LINE__ and the like are left as they are. So
   * are the macros in `evaluated`, whose values the caller has, except in an argument, where # or ## may use their
   * text. Pragma operators are dropped.
   */
  expandAtEnd(tokens: Token[], evaluated?: ReadonlyMap<string, unknown>): Token[] {
    this.evaluated = evaluated;
    this.atEnd ??= this.expansionHost({
      allows: (macro, inArgument) => !macro.compute && (inArgument || !this.evaluated?.has(macro.name)),
      badCall() {},
      limit: LIMITS.constantTokens,
    });
    const expanded = new Expander(this.atEnd, tokens).all();
    if (tokens[0]) this.budget.kept(expanded.length, tokens[0].at);
    return withoutPragmas(expanded);
  }

  /** Adds a token to the output. */
  emit(token: Token): void {
    if (token.text === ">>" && token.kind === Kind.Punctuator && this.settings.isCxx) {
      // It may close two template argument lists. Where it is a shift, the evaluator joins the halves again.
      this.emit(new Token(token.kind, ">", token.at, token.flags));
      this.emit(new Token(token.kind, ">", token.at + 1, 0));
      return;
    }
    token.flags |= this.nextFlags | this.standingFlags;
    this.nextFlags = 0;
    if (this.pragmas.packBytes && token.kind === Kind.Punctuator && token.text === "{")
      this.packs.set(token, this.pragmas.packBytes);
    this.tracker.emitted(token);
    this.budget.kept(1, token.at);
    if (this.tokens.push(token) > LIMITS.streamTokens.most) this.refuse(LIMITS.streamTokens, token.at);
  }

  refuse(limit: Limit, at: number): never {
    throw new LimitError(limit, this.settings.sources.place(at));
  }

  /** Gives a higher role to a file that has been read, and to the files that it names in %include and %import. */
  promote(source: Source, role: Role): void {
    if (source.role >= role) return;
    source.role = role;
    if (!this.readers.some((reader) => reader.source === source)) source.boundAt = this.tokens.length;
    for (const named of this.read.get(source)?.named ?? []) this.promote(named, role);
  }
}
