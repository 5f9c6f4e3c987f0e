// Follows the output to tell where a SWIG directive starts, and whether one is still open.
//
// That matters for macros. SWIG never saw those of the headers that only #include reaches, so `errno` in a typemap
// must stay `errno`, and not become what this machine's C library defines it as.
import { DIRECTIVE_NAMES } from "../interface/directive-names.ts";
import { END, Flag, isOpener, Kind, type Token } from "./token.ts";

/** After one of these, "%" cannot be the remainder operator. */
const BOUNDARIES = new Set([";", "{", "}", ":", ",", "(", ""]);
/** These directives hold ordinary declarations, in which every macro is expanded. */
const DECLARING = new Set(["%constant", "%typedef", "%template"]);

export class DirectiveTracker {
  private previous = END;
  private open = false;
  private depth = 0;
  private hasBraces = false;

  get inDirective(): boolean {
    return this.open;
  }

  /** Whether this is inside a directive's braces, whose code may be in any language and need not pair its quotes. */
  get inCode(): boolean {
    return this.open && this.hasBraces;
  }

  /** Whether a "%" that has this name right after it starts a directive, and is not C's remainder operator. */
  startsDirective(percent: Token, name: string, inInterface: boolean): boolean {
    const { kind, text } = this.previous;
    if (BOUNDARIES.has(text) || kind === Kind.Verbatim || kind === Kind.Directive || kind === Kind.String) return true;
    const startsLine = (percent.flags & Flag.LineStart) !== 0;
    if (DIRECTIVE_NAMES.has(`%${name}`))
      return startsLine || (inInterface && (percent.flags & Flag.Space) !== 0 && this.depth === 0);
    return startsLine && inInterface && this.depth === 0;
  }

  /**
   * Call with the first token of each line of a file, before it is expanded. A directive with no semicolon ends with
   * its line.
   */
  beforeExpanding(token: Token): void {
    if (!this.open || this.depth > 0) return;
    if (token.kind === Kind.Name && this.previous.text !== ",") this.open = false;
  }

  emitted(token: Token): void {
    this.previous = token;
    const { kind, text } = token;
    if (kind === Kind.Directive && this.depth === 0) this.open = !DECLARING.has(text);
    else if (!this.open) return;
    else if (kind === Kind.Verbatim) this.open = this.depth > 0;
    else if (isOpener(text)) this.depth++;
    else if (text === ")" || text === "]" || text === "}") this.depth = Math.max(0, this.depth - 1);
    this.hasBraces = this.depth > 0 && (this.hasBraces || text === "{");
    if (this.depth === 0 && (text === ";" || text === "}")) this.open = false;
  }
}
