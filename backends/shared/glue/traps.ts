// Which calls run with floating-point traps masked, and who masks them.

import type { Declaration } from "../../../ir/index.ts";

export const TRAPS_FEATURE = "mask-traps";

/** C++ glue masks the traps by itself. Lisp does it for any other call, so that no compiler is needed. */
export type Masker = "glue" | "lisp";

/** The feature decides, then the option. With neither, only C++ glue masks: a trap there would skip destructors. */
export function maskerOf(decl: Declaration, isCxxGlue: boolean, option: boolean | undefined): Masker | undefined {
  const feature = decl.features.find(({ name }) => name === TRAPS_FEATURE);
  const isMasked = feature ? feature.value !== "0" : (option ?? isCxxGlue);
  if (!isMasked) return undefined;
  return isCxxGlue ? "glue" : "lisp";
}
