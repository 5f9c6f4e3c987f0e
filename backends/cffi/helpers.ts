// The Lisp that goes into a file ahead of its bindings, each part only when a binding uses it.
import { type Form, raw } from "../shared/lisp/forms.ts";
import { setStyle } from "../shared/lisp/printer.ts";
import containers from "./clos/runtime/containers.lisp";
import objects from "./clos/runtime/objects.lisp";
import peers from "./clos/runtime/peers.lisp";
import aligned from "./runtime/aligned.lisp";
import bits from "./runtime/bits.lisp";
import callbacks from "./runtime/callbacks.lisp";
import constants from "./runtime/constants.lisp";
import dispatch from "./runtime/dispatch.lisp";
import enter from "./runtime/enter.lisp";
import errors from "./runtime/errors.lisp";
import leave from "./runtime/leave.lisp";
import libffi from "./runtime/libffi.lisp";
import strings from "./runtime/strings.lisp";
import swig from "./runtime/swig.lisp";
import unions from "./runtime/unions.lisp";
import values from "./runtime/values.lisp";

/** Those that are read in the bindings' own package. */
const OWN = { swig, constants, bits, unions, callbacks, libffi, values, aligned };
/** Those in the package QUAFFI, which the flat file holds, and those that the CLOS file does. */
const SHARED = { errors, strings, dispatch };
const FOR_CLOS = { objects, containers, peers };

export type Helper = keyof typeof OWN | keyof typeof SHARED | keyof typeof FOR_CLOS;

function formsOf(table: Partial<Record<Helper, string>>, used: ReadonlySet<Helper>, isShared: boolean): Form[] {
  const texts = Object.entries(table).flatMap(([name, text]) =>
    used.has(name as Helper) || (name === "bits" && used.has("values")) ? [text] : [],
  );
  return (isShared && texts.length ? [enter, ...texts, leave] : texts).map((text) => raw(text.trimEnd()));
}

export function helperForms(used: ReadonlySet<Helper>): Form[] {
  return [...formsOf(OWN, used, false), ...formsOf(SHARED, used, true)];
}

export function closHelperForms(used: ReadonlySet<Helper>): Form[] {
  return formsOf(FOR_CLOS, new Set<Helper>([...used, "objects"]), true);
}

setStyle("quaffi::dispatch", { head: 2, breaks: true });
setStyle("quaffi::with-temporary quaffi::keeping quaffi::slot-case cl:dolist cl:multiple-value-prog1", { head: 1 });
setStyle("cl:multiple-value-bind cl:destructuring-bind quaffi::define-class", { head: 2 });
setStyle("cffi:defcfun quaffi-define-shape", { head: 2, breaks: true });
setStyle("cffi:defcstruct cffi:defcunion cffi:defcenum cffi:defbitfield quaffi-defcunion", { head: 1, breaks: true });
setStyle("cffi:defcvar cffi:with-foreign-objects quaffi-with-libffi quaffi-define-carrier", { head: 1, breaks: true });
setStyle("defanonenum quaffi-with-aligned-result", { head: 0, breaks: true });
setStyle("quaffi-defconstant quaffi-define-callback-type cffi:defctype", { head: 1 });
