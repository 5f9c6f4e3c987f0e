// A macro's definition. Most macros in system headers are never used, so a body is lexed on first use.
import type { Lexer } from "./lexer.ts";
import { type Comments, Flag, Kind, type Token } from "./token.ts";

export interface Parameters {
  names: string[];
  /** Whether the last one takes the rest of the arguments. */
  variadic: boolean;
}

export class Macro {
  readonly name: string;
  /** Undefined for an object-like macro. */
  readonly parameters: Parameters | undefined;
  /** The position of its name in the definition. */
  readonly at: number;
  /** Its body as it was written. */
  readonly text: string;
  /** How many tokens the stream held when it was defined. */
  index = 0;
  /** Whether it is being expanded. */
  active = false;
  /** Whether %define made it. Such a macro is never a constant. */
  isSwig = false;
  /** Whether its body is substituted as text and then preprocessed, as SWIG does. */
  isTextual = false;
  /** Set on __LINE__ and its kin: the text of the token that it stands for. */
  compute: ((at: number) => string) | undefined;
  comments: Comments | undefined;
  private lexer: Lexer | undefined;
  private lexedBody: Token[] | undefined;
  private slots: number[] | null | undefined;

  constructor(name: string, at: number, parameters?: Parameters, body?: Lexer) {
    this.name = name;
    this.at = at;
    this.parameters = parameters;
    this.lexer = body;
    this.text = body?.remainder ?? "";
  }

  get body(): Token[] {
    if (this.lexedBody) return this.lexedBody;
    this.lexedBody = [];
    for (let token = this.lexer?.next(); token; token = this.lexer?.next()) {
      if (token.comments?.trailing) this.comments = { ...this.comments, trailing: token.comments.trailing };
      if (token.kind === Kind.End) break;
      if (token.flags & Flag.LineStart) token.flags = Flag.Space;
      this.lexedBody.push(token);
    }
    return this.lexedBody;
  }

  /**
   * For each token of the body, the index of the parameter that it names, or -1. Null if the body has #, ## or
   * __VA_OPT__, so that its replacement is more than a copy with the arguments filled in.
   */
  get plainSlots(): number[] | null {
    if (this.slots !== undefined) return this.slots;
    const names = this.parameters?.names ?? [];
    const isPlain = this.body.every(({ text }) => text !== "#" && text !== "##" && text !== "__VA_OPT__");
    this.slots = isPlain ? this.body.map(({ kind, text }) => (kind === Kind.Name ? names.indexOf(text) : -1)) : null;
    return this.slots;
  }

  sameAs(other: Macro): boolean {
    const spelling = (macro: Macro) => `${macro.parameters?.names} ${macro.body.map(({ text }) => text).join(" ")}`;
    return spelling(this) === spelling(other);
  }
}

// macro-parameters = "(" ((name ",")* (name | name? "..."))? ")"
/** Reads a parameter list, if one follows the name with no space. Null means that it is malformed. */
export function readParameters(lexer: Lexer): Parameters | undefined | null {
  if (lexer.source.text[lexer.offset] !== "(") return undefined;
  lexer.next();
  const names: string[] = [];
  let token = lexer.next();
  if (token.text === ")") return { names, variadic: false };
  for (; ; token = lexer.next()) {
    if (token.kind !== Kind.Name && token.text !== "...") return null;
    names.push(token.text === "..." ? "__VA_ARGS__" : token.text);
    let after = token.text === "..." ? token : lexer.next();
    const variadic = after.text === "...";
    if (variadic) after = lexer.next();
    if (after.text === ")") return { names, variadic };
    if (variadic || after.text !== ",") return null;
  }
}
