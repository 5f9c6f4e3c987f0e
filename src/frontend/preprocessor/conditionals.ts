// The #if groups of one file, and whether the whole file is wrapped in an include guard.
import type { Lexer } from "./lexer.ts";
import { Kind, type Token } from "./token.ts";

export interface ConditionHost {
  /** Evaluates the rest of an #if, #ifdef or #ifndef line, or of their #elif forms. */
  test(directive: string, line: Lexer, at: number): boolean;
  /** Told that a group was skipped, with the text of every condition in its chain, and the position of its directive. */
  skipped(conditions: string, at: number): void;
  error(text: string, at: number): void;
}

/** An #if whose #endif has not been reached. */
interface Group {
  at: number;
  taken: boolean;
  sawElse: boolean;
  conditions: string;
}

const OPENERS = new Set(["if", "ifdef", "ifndef"]);
const BRANCHES = new Set(["elif", "elifdef", "elifndef", "else"]);

export class Conditionals {
  private lexer: Lexer;
  private host: ConditionHost;
  private open: Group[] = [];
  private guard: string | undefined;
  /** Whether the file has had anything outside an #if. Only an #ifndef before all else can be an include guard. */
  private sawOutside = false;

  constructor(lexer: Lexer, host: ConditionHost) {
    this.lexer = lexer;
    this.host = host;
  }

  /** Call for each token or directive that is not a conditional. */
  sawContent(): void {
    if (this.open.length > 0) return;
    this.sawOutside = true;
    this.guard = undefined;
  }

  // if-section = ("#if" | "#ifdef" | "#ifndef") line group
  //              (("#elif" | "#elifdef" | "#elifndef") line group)* ("#else" group)? "#endif"
  /** Acts on a conditional directive, and passes over any groups that it turns off. False for any other directive. */
  handle(directive: Token, line: Lexer): boolean {
    const { text, at } = directive;
    if (!OPENERS.has(text) && !BRANCHES.has(text) && text !== "endif") return false;
    if (OPENERS.has(text)) {
      if (this.open.length === 0) {
        const isFirst = !this.sawOutside;
        this.sawContent();
        if (isFirst && text === "ifndef") this.guard = /\w+/.exec(line.remainder)?.[0];
      }
      this.open.push({ at, taken: false, sawElse: false, conditions: "" });
    }
    let next: [Token, Lexer] | undefined = [directive, line];
    while (next && !this.enter(...next)) next = this.skipGroup();
    return true;
  }

  /** Whether the text after this directive is to be read. */
  private enter({ text, at }: Token, line: Lexer): boolean {
    const group = this.open.at(-1);
    if (!group) this.host.error(`#${text} has no #if`, at);
    if (!group || text === "endif") {
      this.open.pop();
      return true;
    }
    if (group.sawElse) this.host.error(`#${text} comes after #else`, at);
    if (BRANCHES.has(text) && this.open.length === 1) this.guard = undefined;
    group.sawElse ||= text === "else";
    if (text !== "else") group.conditions += line.remainder;
    const holds = !group.taken && (text === "else" || this.host.test(text.replace(/^el/, ""), line, at));
    group.taken ||= holds;
    if (!holds) this.host.skipped(group.conditions, at);
    return holds;
  }

  /** Finds the directive that ends the group. */
  private skipGroup(): [Token, Lexer] | undefined {
    for (let depth = 0; this.lexer.nextDirective().kind !== Kind.End; ) {
      const line = this.lexer.takeLine();
      const name = line.next();
      if (OPENERS.has(name.text)) depth++;
      else if (name.text === "endif" ? depth-- === 0 : depth === 0 && BRANCHES.has(name.text)) return [name, line];
    }
    return undefined;
  }

  /** Reports groups that are still open, and gives the file's guard macro if it has one. */
  finish(): string | undefined {
    for (const { at } of this.open) this.host.error("#if has no #endif", at);
    return this.guard;
  }
}
