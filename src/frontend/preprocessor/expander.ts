// Macro expansion, as GCC does it. A macro's replacement is a frame on a stack, and the macro is disabled until that
// frame has been read to its end. If its name is met in the meantime, that token is marked (C calls it "painted blue")
// and never expands, so `#define errno errno` ends.
import { LIMITS, type Limit, LimitError } from "../limits.ts";
import type { Budget } from "./budget.ts";
import type { Macro } from "./macro.ts";
import type { Sources } from "./sources.ts";
import { type Invocation, substitute } from "./substitution.ts";
import { type Comments, copyOf, END, Flag, Kind, type Token } from "./token.ts";

/** Where tokens come from once the frames are used up. */
export interface TokenSource {
  next(): Token;
  /** The next token, without acting on a directive there. */
  peek(): Token;
}

export interface ExpansionHost {
  macros: ReadonlyMap<string, Macro>;
  sources: Sources;
  lex(text: string): Token[];
  badCall(text: string, at: number): void;
  /** Whether the macro may be expanded here. */
  allows(macro: Macro, inArgument: boolean): boolean;
  /** Expands a macro that has Macro.isTextual straight into the output. Without this, it is expanded as C's are. */
  runTextual?: ((call: Invocation, name: Token) => void) | undefined;
  /** The most tokens that one use of a macro may make. */
  limit: Limit;
  budget: Budget;
}

interface Frame {
  tokens: readonly Token[];
  index: number;
  macro: Macro | undefined;
}

const NO_SOURCE: TokenSource = { next: () => END, peek: () => END };

export class Expander {
  private host: ExpansionHost;
  private source: TokenSource;
  private frames: Frame[] = [];
  /** How many macro arguments this expansion is inside. */
  private depth: number;
  /** The spacing and comments of macro names that have been replaced, for the next token. */
  private flags = 0;
  private comments: Comments | undefined;

  constructor(host: ExpansionHost, input: TokenSource | Token[], depth = 0) {
    this.host = host;
    this.depth = depth;
    this.source = Array.isArray(input) ? NO_SOURCE : input;
    if (Array.isArray(input)) this.frames.push({ tokens: input, index: 0, macro: undefined });
  }

  private frame(): Frame | undefined {
    const frames = this.frames;
    while (frames.length > 0) {
      const frame = frames[frames.length - 1] as Frame;
      if (frame.index < frame.tokens.length) return frame;
      if (frame.macro) frame.macro.active = false;
      frames.pop();
    }
    return undefined;
  }

  /** The next token, unexpanded. */
  raw(): Token {
    const frame = this.frame();
    return frame ? (frame.tokens[frame.index++] ?? END) : this.source.next();
  }

  peek(): Token {
    const frame = this.frame();
    return frame ? (frame.tokens[frame.index] ?? END) : this.source.peek();
  }

  /** Whether the next token comes from the source, and not from a macro. */
  get isIdle(): boolean {
    return this.frame() === undefined;
  }

  next(): Token {
    for (;;) {
      const token = this.raw();
      if (this.flags || this.comments) this.passOn(token);
      const macro = this.macroAt(token);
      if (!macro || !this.invoke(macro, token)) return token;
    }
  }

  /** Every token that is left, expanded. */
  all(): Token[] {
    const tokens: Token[] = [];
    try {
      for (let token = this.next(); token.kind !== Kind.End; token = this.next()) tokens.push(token);
    } finally {
      for (const { macro } of this.frames) if (macro) macro.active = false;
    }
    return tokens;
  }

  /** Gives a token the spacing and comments of the macro names that were replaced just before it. */
  private passOn(token: Token): void {
    if (token === END) return;
    token.flags |= this.flags;
    if (this.comments) token.comments = { ...this.comments, ...token.comments };
    this.flags = 0;
    this.comments = undefined;
  }

  private macroAt(token: Token): Macro | undefined {
    const { macros } = this.host;
    if (token.kind === Kind.Punctuator && token.text === "%") {
      const name = this.peek();
      if (name.kind !== Kind.Name || name.flags & (Flag.Space | Flag.LineStart) || !macros.has(`%${name.text}`))
        return undefined;
      token.kind = Kind.Name;
      token.text = `%${this.raw().text}`;
    }
    if (token.kind !== Kind.Name || token.flags & Flag.Painted) return undefined;
    const macro = macros.get(token.text);
    if (macro?.active) token.flags |= Flag.Painted;
    return macro && !macro.active && this.host.allows(macro, this.depth > 0) ? macro : undefined;
  }

  /**
   * Replaces one use of a macro. False if the name stays, as that of a function-like macro does with no "(" after it.
   */
  private invoke(macro: Macro, name: Token): boolean {
    const host = this.host;
    // A textual macro writes straight to the output, so in an argument it waits until the outer macro is rescanned.
    if (macro.isTextual && host.runTextual && this.depth > 0) return false;
    if (this.depth === 0 && !this.frames.at(-1)?.macro) host.budget.tokensInUse = 0;
    if (macro.parameters && (this.peek().text !== "(" || this.peek().kind !== Kind.Punctuator)) return false;
    const args = macro.parameters ? this.arguments(macro, name) : [];
    if (!args) return false;
    const call = { macro, at: name.at, args, expand: (tokens: Token[]) => this.expandArgument(tokens), lex: host.lex };
    if (macro.isTextual && host.runTextual) {
      host.runTextual(call, name);
      return true;
    }
    const tokens = macro.compute ? host.lex(macro.compute(name.at)) : substitute(call);
    if (macro.compute) for (const token of tokens) token.at = name.at;
    // ## and # can double the length of one token again and again, so a long token counts as several.
    let made = 1 + tokens.length;
    for (let i = 0; i < tokens.length; i++) made += (tokens[i] as Token).text.length >> 4;
    this.count(made, name);
    if (tokens[0]) tokens[0].flags &= Flag.Painted;
    this.flags = name.flags & ~Flag.Painted;
    this.comments = name.comments;
    macro.active = true;
    this.frames.push({ tokens, index: 0, macro });
    return true;
  }

  private count(tokens: number, name: Token): void {
    const { budget, limit, sources } = this.host;
    budget.tokensInUse += tokens;
    budget.made(tokens, name.at);
    if (budget.tokensInUse > limit.most) throw new LimitError(limit, sources.place(name.at));
  }

  private expandArgument(tokens: Token[]): Token[] {
    const { macros, sources } = this.host;
    const name = tokens.find(
      ({ kind, text }, i) =>
        (kind === Kind.Name && macros.has(text)) || (text === "%" && macros.has(`%${tokens[i + 1]?.text}`)),
    );
    if (!name) return tokens;
    if (this.depth >= LIMITS.macroDepth.most) throw new LimitError(LIMITS.macroDepth, sources.place(name.at));
    this.count(tokens.length, name);
    return new Expander(this.host, tokens.map(copyOf), this.depth + 1).all();
  }

  // macro-arguments = "(" (argument ("," argument)*)? ")"
  private arguments(macro: Macro, name: Token): Token[][] | undefined {
    const { names = [], variadic = false } = macro.parameters ?? {};
    let current: Token[] = [];
    const args = [current];
    this.raw();
    for (let depth = 0, token = this.raw(); ; token = this.raw()) {
      if (token.kind === Kind.End) {
        this.host.badCall(`the arguments of the macro '${macro.name}' never end`, name.at);
        return undefined;
      }
      const text = token.kind === Kind.Punctuator ? token.text : "";
      if (text === "(") depth++;
      else if (text === ")" && depth-- === 0) break;
      if (text === "," && depth === 0 && !(variadic && args.length === names.length)) {
        current = [];
        args.push(current);
        continue;
      }
      if (token.kind === Kind.Name && this.host.macros.get(token.text)?.active) token.flags |= Flag.Painted;
      current.push(token);
    }
    const given = names.length === 0 && args.length === 1 && current.length === 0 ? 0 : args.length;
    if (given === names.length || (variadic && given === names.length - 1)) return args;
    this.host.badCall(`the macro '${macro.name}' takes ${names.length} arguments, and was given ${given}`, name.at);
    return undefined;
  }
}
