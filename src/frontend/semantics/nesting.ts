// Counts how deeply declarations, templates and expressions are nested while they are read, so that input which
// recurs without end gives a message and does not overflow the stack.
import { LIMITS, LimitError } from "../limits.ts";
import type { Sources } from "../preprocessor/sources.ts";

export class Nesting {
  /** The position of the declaration that was entered last. */
  latestAt = 0;
  /** The evaluator keeps this count itself. */
  expressionDepth = 0;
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

  /** Reads the arguments or the body of a specialisation of the template at the position `at`. */
  template<T>(at: number, read: () => T): T {
    if (this.templateDepth >= LIMITS.templateDepth.most)
      throw new LimitError(LIMITS.templateDepth, this.sources.place(at));
    this.templateDepth++;
    try {
      return read();
    } finally {
      this.templateDepth--;
    }
  }
}
