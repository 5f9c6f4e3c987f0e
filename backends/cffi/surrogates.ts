// libffi knows only structs of plain members at their natural offsets. So a record that it has to pass or return is
// described by a surrogate: a struct that the ABI treats in the same way.

import { type Form, lisp, raw } from "../shared/lisp/forms.ts";
import type { RecordPassing } from "./record-passing.ts";

/** The members of the surrogate, each as (TYPE COUNT). */
export function surrogateMembers(passing: RecordPassing): Form[] {
  if (passing.way === "registers")
    return passing.parts.map(({ type }) => (type === "floats" ? lisp`(:float 2)` : lisp`(${raw(`:${type}`)} 1)`));
  const unitBytes = Math.min(passing.alignBytes, 8);
  return [lisp`(${raw(`:uint${8 * unitBytes}`)} ${Math.ceil(passing.sizeBytes / unitBytes)})`];
}
