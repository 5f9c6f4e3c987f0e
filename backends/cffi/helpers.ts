// The Lisp that goes into a file ahead of its bindings, each part only when a binding uses it.
import { type Form, lisp, raw } from "../shared/lisp/forms.ts";
import { setStyle } from "../shared/lisp/printer.ts";
import constants from "../shared/lisp/runtime/constants.lisp";
import signed from "../shared/macros/signed.lisp";
import { always } from "../shared/package-forms.ts";
import adapters from "./clos/runtime/adapters.lisp";
import bases from "./clos/runtime/bases.lisp";
import boxedObjects from "./clos/runtime/boxed-objects.lisp";
import containers from "./clos/runtime/containers.lisp";
import habits from "./clos/runtime/habits.lisp";
import held from "./clos/runtime/held.lisp";
import lispCalls from "./clos/runtime/lisp-calls.lisp";
import objects from "./clos/runtime/objects.lisp";
import operators from "./clos/runtime/operators.lisp";
import savedObjects from "./clos/runtime/saved-objects.lisp";
import standardValues from "./clos/runtime/standard-values.lisp";
import closures from "./idiomatic/runtime/closures.lisp";
import functions from "./idiomatic/runtime/functions.lisp";
import memory from "./idiomatic/runtime/memory.lisp";
import records from "./idiomatic/runtime/records.lisp";
import specs from "./idiomatic/runtime/values.lisp";
import bits from "./runtime/bits.lisp";
import boxes from "./runtime/boxes.lisp";
import callbacks from "./runtime/callbacks.lisp";
import dispatch from "./runtime/dispatch.lisp";
import editedCalls from "./runtime/edited-calls.lisp";
import enter from "./runtime/enter.lisp";
import errno from "./runtime/errno.lisp";
import errors from "./runtime/errors.lisp";
import evaluation from "./runtime/evaluation.lisp";
import image from "./runtime/image.lisp";
import innerStrings from "./runtime/inner-strings.lisp";
import keptCallbacks from "./runtime/kept-callbacks.lisp";
import lazy from "./runtime/lazy.lisp";
import lazyReader from "./runtime/lazy-reader.lisp";
import leave from "./runtime/leave.lisp";
import librarySymbols from "./runtime/library-symbols.lisp";
import macros from "./runtime/macros.lisp";
import ownedStrings from "./runtime/owned-strings.lisp";
import parts from "./runtime/parts.lisp";
import savedLibraries from "./runtime/saved-libraries.lisp";
import sizes from "./runtime/sizes.lisp";
import stringLists from "./runtime/string-lists.lisp";
import strings from "./runtime/strings.lisp";
import swig from "./runtime/swig.lisp";
import traps from "./runtime/traps.lisp";
import typeOptions from "./runtime/type-options.lisp";
import unions from "./runtime/unions.lisp";
import valueAccessors from "./runtime/value-accessors.lisp";
import values from "./runtime/values.lisp";
import variadic from "./runtime/variadic.lisp";

/** Those that are read in the bindings' own package. */
const OWN = {
  sizes,
  swig,
  constants,
  signed,
  bits,
  unions,
  typeOptions,
  editedCalls,
  callbacks,
  values,
  valueAccessors,
  variadic,
};
/** Those in the package QUAFFI, which the flat file holds, and those that the CLOS file does. */
const SHARED = {
  errors,
  strings,
  stringLists,
  dispatch,
  boxes,
  image,
  macros,
  parts,
  errno,
  traps,
  innerStrings,
  librarySymbols,
  evaluation,
  lazyReader,
  lazy,
  keptCallbacks,
  specs,
  memory,
  closures,
  records,
  functions,
  ownedStrings,
  savedLibraries,
};
const FOR_CLOS = {
  objects,
  savedObjects,
  habits,
  bases,
  held,
  containers,
  standardValues,
  lispCalls,
  boxedObjects,
  adapters,
  operators,
};

export const HELPERS = { ...OWN, ...SHARED, ...FOR_CLOS };

export type Helper = keyof typeof HELPERS;

/** For a text that others call, those others. */
const CALLERS = new Map([
  [sizes, [closures]],
  [bits, [values]],
  [lazyReader, [lazy]],
  [evaluation, [lazy, specs, closures]],
  [keptCallbacks, [callbacks, closures, lispCalls]],
  [image, [macros, parts]],
]);

/** The texts that are in use, in the table's order, which puts each after those that it calls. */
function textsOf(table: Partial<Record<Helper, string>>, used: ReadonlySet<string>): string[] {
  return Object.values(table).filter((text) => [text, ...(CALLERS.get(text) ?? [])].some((each) => used.has(each)));
}

const formsOf = (texts: string[]) => texts.map((text) => raw(text.trimEnd()));

const inSharedPackage = (texts: string[]) => (texts.length ? formsOf([enter, ...texts, leave]) : []);

/** Another file may have defined the same helpers in this package, and Lisp would warn of each redefinition. */
function undefining(texts: string[]): Form[] {
  const text = texts.join("\n");
  const forget = (pattern: RegExp) => {
    const names = (text.match(pattern) ?? []).map(raw);
    return names.length ? [lisp`(cl:dolist (helper-name '(${names})) (cl:fmakunbound helper-name))`] : [];
  };
  // What is indented by two is in an eval-when. A plain function must stay defined while another file compiles.
  const early = forget(/(?<=^\(cl:defmacro |^ {2}\(cl:defun )\S+/gm);
  return [...early.map((form) => always(form)), ...forget(/(?<=^\(cl:defun )\S+/gm)];
}

export function helperForms(used: ReadonlySet<string>): Form[] {
  const own = textsOf(OWN, used);
  return [...undefining(own), ...formsOf(own), ...inSharedPackage(textsOf(SHARED, used))];
}

export function closHelperForms(used: ReadonlySet<string>): Form[] {
  return inSharedPackage(textsOf(FOR_CLOS, new Set([...used, objects, savedObjects, habits])));
}

setStyle("quaffi::adapting quaffi::with-text", { head: 1 });
setStyle("quaffi::define-converter quaffi::define-boxing", { head: 3, breaks: true });
setStyle("quaffi::best-overload", { head: 2, breaks: true });
setStyle(
  "quaffi::with-temporary quaffi::with-ostream quaffi::holding quaffi::taking-held quaffi::keeping quaffi::slot-case",
  {
    head: 1,
    headIsCode: true,
  },
);
setStyle("cl:multiple-value-bind cl:destructuring-bind", { head: 2, headIsCode: true });
setStyle("quaffi::define-class", { head: 2 });
setStyle("cffi:defcfun quaffi-define-layout quaffi-wrap-variadic", { head: 2, breaks: true });
setStyle("cffi:defcstruct cffi:defcunion cffi:defcenum cffi:defbitfield quaffi-defcunion", { head: 1, breaks: true });
setStyle("cffi:defcvar cffi:with-foreign-objects quaffi::with-lent-string", {
  head: 1,
  breaks: true,
});
setStyle("defanonenum quaffi:with-masked-traps", { head: 0, breaks: true });
setStyle("quaffi::freeing-inner-strings quaffi::keeping-inner-strings", { head: 0, breaks: true });
setStyle("quaffi-define-callback-type cffi:defctype", { head: 1 });
