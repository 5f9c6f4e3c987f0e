// Marks the definitions that SBCL compiles at their first call. runtime/lazy-reader.lisp finds the marks.

import { type Form, lisp } from "../shared/lisp/forms.ts";
import type { Output } from "./output.ts";

/** Below this many calls, a file compiles in about a second. That is paid once, and a first call in every run. */
const FEW_CALLS = 200;

export const isLazyByDefault = (callCount: number) => callCount >= FEW_CALLS;

/** The forms, with marks around each run of generated ones. What the user has inserted is compiled as usual. */
export function markedLazy(output: Output, forms: readonly Form[]): Form[] {
  const marked: Form[] = [];
  let isOpen = false;
  const open = (wanted: boolean) => {
    if (wanted !== isOpen)
      marked.push(wanted ? lisp`(quaffi::start-lazy-definitions)` : lisp`(quaffi::end-lazy-definitions)`);
    isOpen = wanted;
  };
  for (const form of forms) {
    open(!output.inserted.has(form));
    marked.push(form);
  }
  open(false);
  return marked;
}
