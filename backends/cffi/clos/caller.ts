// A container's elements are converted as any argument or result is, and they may be containers themselves.
// This is what the code for containers needs of the general conversions in marshal.ts.

import type { PassedValue } from "../../shared/glue/passed-values.ts";
import type { Form } from "../../shared/lisp/forms.ts";
import type { Test } from "../argument-tests.ts";
import type { Defined } from "../calls.ts";
import type { Classes } from "./classes.ts";
import type { Layer } from "./layer.ts";

export interface CallOptions {
  /** Whether the first argument is the object that a method is specialised on. */
  isMethod?: boolean;
  /** Leaves the result as the flat function gives it. */
  isRaw?: boolean;
}

export interface Caller {
  readonly layer: Layer;
  readonly classes: Classes;
  /** The tests of whether a Lisp value suits a parameter. */
  test(passed: PassedValue, value: Form): Test;
  /** Whether a result is a reference to a number or the like, which Lisp reads, and can set. */
  isPlace(passed: PassedValue): boolean;
  /** The form that calls a flat function with these values, and converts what it gives. */
  call(defined: Defined, values: Form[], options?: CallOptions): Form;
}
