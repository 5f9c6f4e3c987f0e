// Counts how deeply declarations, templates and expressions are nested while they are read, so that input which
// recurs without end gives a message and does not overflow the stack.
import { LIMITS, LimitError } from "../limits.ts";
import type { Sources } from "../preprocessor/sources.ts";

export class Nesting {
  /** The position of the declaration that was entered last. */
  latestAt = 0;
  /** The evaluator keeps this count itself. */
  expressionDepth = 0;
  /** The first limit that a template went past. The run goes on, and the compiler is asked about that template. */
  passedLimit: LimitError | undefined;
  /** Set from when a template goes too deep until the outermost one is done. Each level could otherwise try again. */
  private isUnwinding = false;
  private declarationDepth = 0;
  private templateDepth = 0;
  private sources: Sources;

  constructor(sources: Sources) {
    this.sources = sources;
  }

  /** Reads a declaration, a namespace or a directive, which starts at the position `at`. */
  declaration<T>(at: number, read: () => T): T {
    if (this.declarationDepth >= LIMITS.nesting.most) throw new LimitError(LIMITS.nesting, this.sources.place(at));
    this.declarationDepth++;
    this.latestAt = at;
    try {
      return read();
    } catch (error) {
      if (error instanceof LimitError) error.report.place ??= this.sources.place(at);
      throw error;
    } finally {
      this.declarationDepth--;
    }
  }

  /**
   * Reads the arguments or the body of a specialisation of the template at the position `at`. Undefined if that goes
   * past a limit.
   */
  template<T>(at: number, read: () => T): T | undefined {
    // Half of the other limits is left for the declarations that the innermost template reads on demand.
    const isDeep = 2 * Math.max(this.declarationDepth, this.expressionDepth) > LIMITS.nesting.most;
    if (this.isUnwinding || isDeep || this.templateDepth >= LIMITS.templateDepth.most) {
      this.passedLimit ??= new LimitError(LIMITS.templateDepth, this.sources.place(at));
      this.isUnwinding = this.templateDepth > 0;
      return undefined;
    }
    this.templateDepth++;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof LimitError) || error.isFinal) throw error;
      this.passedLimit ??= error;
      this.isUnwinding = true;
      return undefined;
    } finally {
      if (--this.templateDepth === 0) this.isUnwinding = false;
    }
  }
}
