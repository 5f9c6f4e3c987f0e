// What the compiler and the linker have said so far. It lasts from one round of the check to the next.
import type { Reason } from "../../../../ir/index.ts";

/** Whether a reason comes from the check. */
export const isRejection = ({ code }: Reason) => code === "does-not-compile" || code === "missing-symbol";

export class Verdicts {
  /** By the C text of a wrapper, or of the code that supports one. */
  readonly rejected = new Map<string, Reason>();
  /** The texts that have compiled and linked together. */
  readonly accepted = new Set<string>();
  /** Symbols that the libraries lack, and that code outside any wrapper refers to. The glue makes them weak. */
  weakSymbols: string[] = [];
  /** Options such as -Wsign-compare that trials set off. The glue turns them off, so that it compiles with -Werror. */
  readonly mutedWarnings = new Set<string>();
  /**
   * By id, the declarations that lost a helper. A container or a virtual method needs all of its helpers, and the
   * backend learns that one is missing only when it has planned the others. So it leaves these alone in the next round.
   */
  readonly lostHelpers = new Map<number, Reason>();
}
