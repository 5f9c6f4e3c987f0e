import { defineBackend, type Target } from "../../ir/index.ts";
import { CONVERTER_OPTIONS, IdentifierConverter } from "../padded/identifier-converter.ts";
import { withCheckedGlue } from "../shared/glue/check/check.ts";
import { GLUE_OPTIONS } from "../shared/glue/glue.ts";
import { LIBRARY_OPTION, type Library, librariesToLoad, libraryForm } from "../shared/libraries.ts";
import { type Form, lisp, raw, symbol } from "../shared/lisp/forms.ts";
import { printForms } from "../shared/lisp/printer.ts";
import {
  always,
  BANNER,
  EXCEPTION_NAMES,
  ensurePackage,
  exporting,
  lispHead,
  shadowing,
} from "../shared/package-forms.ts";
import { combineTargets } from "../shared/targets/combine.ts";
import { UffiBinder } from "./binder.ts";
import { description } from "./description.ts";

/** UFFI returns NIL for a path that does not exist. */
function loadLibrary(library: Library, target: Target): Form {
  const file = libraryForm(library, target);
  return lisp`(cl:unless (uffi:load-foreign-library ${file}) (cl:error "There is no library ~A." ${file}))`;
}

export const uffi = defineBackend({
  ...description,
  summary: "Write Common Lisp bindings for UFFI",
  options: { ...CONVERTER_OPTIONS, library: LIBRARY_OPTION, ...GLUE_OPTIONS },
  wrapsCalls: true,
  combine: combineTargets,
  run(module, context) {
    const converter = new IdentifierConverter(context.options["identifier-converter"]);
    const binder = withCheckedGlue(context, (round) => new UffiBinder(round, converter).addAll());
    const home = symbol(module.name, "#:");
    const libraries = librariesToLoad(module, context.options.library);
    const forms = [
      BANNER,
      always(ensurePackage(home, raw("#:common-lisp"))),
      lisp`(cl:in-package ${home})`,
      ...lispHead(module),
      ...shadowing(binder.naming),
      ...(libraries.length ? [always(...libraries.map((each) => loadLibrary(each, module.target)))] : []),
      ...[...binder.helpers].map((text) => raw(text.trimEnd())),
      ...binder.forms,
      ...exporting(binder.naming, [...binder.enumConstants, ...(binder.hasExceptions ? EXCEPTION_NAMES.map(raw) : [])]),
    ];
    return [{ name: `${module.name}.cl`, role: "main", contents: printForms(forms) }, ...binder.glue.files()];
  },
});
