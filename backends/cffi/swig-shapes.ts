// The lines of the flat file under -swig-compat. Build scripts pick definitions out of SWIG's output with grep, and
// edit them with sed. So a form that SWIG also wrote keeps SWIG's lines, and any other form matches none of those.

import { type Module, RecordKind } from "../../ir/index.ts";
import { type Form, lisp, raw, settled, string } from "../shared/lisp/forms.ts";
import type { NameKind } from "../shared/lisp/lispify.ts";
import { printForms } from "../shared/lisp/printer.ts";
import { Name } from "../shared/lisp/symbol-table.ts";
import { trimBlock } from "../shared/sections.ts";
import { hiddenFromScripts } from "../shared/swig-compat.ts";
import swig from "./runtime/swig.lisp";

/** For each operator that SWIG wrote: how many arguments are on its line, and what starts the line of each other one. */
const LAYOUTS = new Map<string, [head: number, indent: string]>([
  ["cffi:defcfun", [2, "  "]],
  ["cffi:defcvar", [1, " "]],
  ["cffi:defcstruct", [1, "\t"]],
  ["cffi:defcunion", [1, "\t"]],
  ["cffi:defcenum", [1, "\t"]],
  ["cffi:defbitfield", [1, "\t"]],
  ["defanonenum", [0, "\t"]],
  ["cffi:defctype", [Infinity, ""]],
  ["cl:defconstant", [Infinity, ""]],
  ["cl:declaim", [Infinity, ""]],
  ["cl:export", [Infinity, ""]],
]);

/**
 * The helpers between the comments by which scripts cut them out. SWIG's swig-lispify compared the kind of a name as a
 * symbol, so it gave no plus signs to bindings that were read in another package.
 */
const SWIG_HELPERS = raw(
  `;;;SWIG wrapper code starts here\n\n${swig.replaceAll(" :test #'cl:string=", "")}\n;;;SWIG wrapper code ends here`,
);

function oneLine(unsettled: Form): string {
  const form = settled(unsettled);
  if (form.text !== undefined) return form.text;
  return form.items ? `(${form.items.map(oneLine).join(" ")})` : form.prefix + oneLine(form.form);
}

/**
 * SWIG wrote the bare name of a record, and scripts put (:struct ...) around each name that ends in 'classname).
 * A name that has it already is spelled so that they pass it over.
 */
function guarded(unsettled: Form, isWrapped = false): Form {
  const form = settled(unsettled);
  if (form.text !== undefined) return form;
  if (!form.items) {
    const isKind = isWrapped && form.prefix === "'" && oneLine(form.form) === "classname";
    return isKind ? lisp`(cl:quote classname)` : { ...form, form: guarded(form.form, isWrapped) };
  }
  const wraps = isWrapped || /^:(struct|union)$/.test((form.items[0] && settled(form.items[0]).text) ?? "");
  return { ...form, items: form.items.map((item) => guarded(item, wraps)) };
}

/** Undefined for a form that SWIG never wrote. */
function asSwigWrote(form: Form): string | undefined {
  const { items = [] } = settled(form);
  const parts = items.length && LAYOUTS.has(oneLine(items[0] as Form)) ? items.map(oneLine) : [];
  const [head, indent] = LAYOUTS.get(parts[0] ?? "") ?? [];
  // SWIG exported one name at a time.
  if (head === undefined || (parts[0] === "cl:export" && parts[1]?.startsWith("'("))) return undefined;
  return `(${[parts.slice(0, head + 1).join(" "), ...parts.slice(head + 1)].join(`\n${indent}`)})`;
}

const hidden = (form: Form) => hiddenFromScripts(printForms([guarded(form)]).trimEnd());

/** The name that a form defines, as in (defun NAME ...), (defcfun ("c" NAME) ...) and (defcstruct (NAME :size 8) ...). */
function definedName(form: Form): Name | undefined {
  const [, head] = settled(form).items ?? [];
  const parts = head instanceof Name ? [head] : ((head && settled(head).items) ?? []);
  return parts.find((part) => part instanceof Name);
}

/** The first line of SWIG's definition of a name. */
function headingOf(defined: Name): string | undefined {
  const { request, text } = defined;
  const { kind, decl, converter, isDerived } = request;
  if (isDerived) return undefined;
  const name = oneLine(converter?.form(text, request) ?? defined);
  const names = `(${string(decl.linkName || decl.sourceName).text} ${name})`;
  const headings: Partial<Record<NameKind, string>> = {
    function: `(cffi:defcfun ${names}`,
    variable: `(cffi:defcvar ${names}`,
    constant: `(cl:defconstant ${name}`,
    classname: `(cffi:${decl.record?.kind === RecordKind.UNION ? "defcunion" : "defcstruct"} ${name}`,
    enumname: `(cffi:defcenum ${name}`,
  };
  return headings[kind];
}

/**
 * The top-level forms of the flat file, each as its lines. The interface file's own Lisp stays as it is.
 *
 * To agree with the compiler, a definition may need another shape than SWIG's, such as a function around the call.
 * SWIG's first line then stands before it for the scripts that collect names, and Lisp passes over that.
 */
export function inSwigShapes(forms: Form[], { directives }: Module): Form[] {
  const inserted = new Set(directives.flatMap(({ insert }) => (insert ? [trimBlock(insert.code)] : [])));
  const headed = new Set<Name>();
  return forms.map((form) => {
    const { text } = settled(form);
    if (text === swig.trimEnd()) return SWIG_HELPERS;
    if (text !== undefined && inserted.has(text)) return form;
    const [operator, pointerCount, swigs, exact] = settled(form).items ?? [];
    if (operator && settled(operator).text === "quaffi-unless-edited" && pointerCount && swigs && exact)
      return raw(` (quaffi-unless-edited ${oneLine(pointerCount)}\n${asSwigWrote(guarded(swigs))}\n${hidden(exact)})`);
    const name = definedName(form);
    // A name with % is one that only other generated code uses.
    const shaped = name?.rivals?.length || name?.text.startsWith("%") ? undefined : asSwigWrote(guarded(form));
    const heading = name && !shaped && !headed.has(name) && headingOf(name);
    if (name) headed.add(name);
    const before = heading ? ` #+(or) ; only for scripts\n${heading}\n )\n` : "";
    return raw(shaped ?? before + hidden(form));
  });
}
