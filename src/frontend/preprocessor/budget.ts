// Counts the preprocessor's work. A few lines can ask for any amount, so the amount allowed grows with the source that
// has been read, and a small input that runs away is refused within about a second.
import { LIMITS, LimitError } from "../limits.ts";
import type { Sources } from "./sources.ts";

/** What each kind of work costs, where making one token in a macro costs 1. They are roughly in proportion to time. */
const COST = { keptToken: 6, fileEntry: 200, fileCharacter: 1 / 8 };
const STEPS_PER_CHARACTER = 32;

export class Budget {
  /** The tokens made by the use of a macro that is being expanded. */
  tokensInUse = 0;
  private tokensInAll = 0;
  private steps = 0;
  private stepsAllowed: number;
  private sources: Sources;

  /** With `isLifted`, only the limits that do not depend on the size of the source apply. */
  constructor(sources: Sources, isLifted: boolean) {
    this.sources = sources;
    this.stepsAllowed = isLifted ? Infinity : 0;
  }

  private spend(steps: number, at: number): void {
    this.steps += steps;
    if (this.steps <= this.stepsAllowed) return;
    this.stepsAllowed = LIMITS.steps.most + STEPS_PER_CHARACTER * this.sources.length;
    if (this.steps > this.stepsAllowed) throw new LimitError(LIMITS.steps, this.sources.place(at));
  }

  made(tokens: number, at: number): void {
    this.tokensInAll += tokens;
    if (this.tokensInAll > LIMITS.totalTokens.most) throw new LimitError(LIMITS.totalTokens, this.sources.place(at));
    this.spend(tokens, at);
  }

  /** For tokens that go into the output, or to the evaluator. */
  kept(tokens: number, at: number): void {
    this.spend(COST.keptToken * tokens, at);
  }

  entered(characters: number, at: number): void {
    this.spend(COST.fileEntry + Math.ceil(COST.fileCharacter * characters), at);
  }
}
