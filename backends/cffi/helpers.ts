// The Lisp that goes into a file ahead of its bindings, each part only when a binding uses it.
import { type Form, raw } from "../shared/lisp/forms.ts";
import { setStyle } from "../shared/lisp/printer.ts";
import aligned from "./runtime/aligned.lisp";
import bits from "./runtime/bits.lisp";
import callbacks from "./runtime/callbacks.lisp";
import constants from "./runtime/constants.lisp";
import errors from "./runtime/errors.lisp";
import libffi from "./runtime/libffi.lisp";
import swig from "./runtime/swig.lisp";
import unions from "./runtime/unions.lisp";
import values from "./runtime/values.lisp";

const HELPERS = { swig, constants, bits, unions, callbacks, libffi, values, aligned, errors };

export type Helper = keyof typeof HELPERS;

export function helperForms(used: ReadonlySet<Helper>): Form[] {
  const isUsed = (name: Helper) => used.has(name) || (name === "bits" && used.has("values"));
  return (Object.keys(HELPERS) as Helper[]).filter(isUsed).map((name) => raw(HELPERS[name].trimEnd()));
}

setStyle("cffi:defcfun quaffi-define-shape", { head: 2, breaks: true });
setStyle("cffi:defcstruct cffi:defcunion cffi:defcenum cffi:defbitfield quaffi-defcunion", { head: 1, breaks: true });
setStyle("cffi:defcvar cffi:with-foreign-objects quaffi-with-libffi quaffi-define-carrier", { head: 1, breaks: true });
setStyle("defanonenum quaffi-with-aligned-result", { head: 0, breaks: true });
setStyle("quaffi-defconstant quaffi-define-callback-type cffi:defctype", { head: 1 });
