import { defineBackend } from "../../ir/index.ts";
import { CONVERTER_OPTIONS, IdentifierConverter } from "../padded/identifier-converter.ts";
import { withCheckedGlue } from "../shared/glue/check/check.ts";
import { GLUE_OPTIONS } from "../shared/glue/glue.ts";
import { LIBRARY_OPTION, librariesToLoad, libraryForm } from "../shared/libraries.ts";
import { lisp, raw, symbol } from "../shared/lisp/forms.ts";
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
import { SWIG_COMPAT_OPTIONS } from "../shared/swig-compat.ts";
import { combineTargets } from "../shared/targets/combine.ts";
import { AllegroBinder } from "./binder.ts";
import CXX from "./cxx.lisp";
import { description } from "./description.ts";
import { dropNamespacePrefixes } from "./namespaces.ts";
import RUNTIME from "./runtime.lisp";

const options = {
  ...CONVERTER_OPTIONS,
  isolate: { kind: "flag", summary: "Put the helpers in the package swig.MODULE, not in swig" },
  library: LIBRARY_OPTION,
  ...SWIG_COMPAT_OPTIONS,
  ...GLUE_OPTIONS,
} as const;

export const allegrocl = defineBackend({
  ...description,
  summary: "Write bindings for the foreign function interface of Allegro CL",
  options,
  wrapsCalls: true,
  combine: combineTargets,
  run(module, context) {
    const helperPackage = context.options.isolate ? `swig.${module.name}` : "swig";
    dropNamespacePrefixes(context.types);
    const converter = new IdentifierConverter(context.options["identifier-converter"]);
    const binder = withCheckedGlue(context, (round) => new AllegroBinder(round, helperPackage, converter).addAll());
    const [home, helperHome] = [symbol(module.name, "#:"), symbol(helperPackage, "#:")];
    const loads = librariesToLoad(module, context.options.library).map(
      (library) => lisp`(cl:load ${libraryForm(library, module.target)} :foreign cl:t)`,
    );
    const setUp = binder.namespaces.definitions;
    const forms = [
      BANNER,
      always(...[helperHome, home].map((name) => ensurePackage(name, raw("#:common-lisp")))),
      lisp`(cl:in-package ${helperHome})`,
      ...[RUNTIME, ...(context.types.isCxx ? [CXX] : []), ...binder.helpers].map((text) => raw(text.trimEnd())),
      ...(binder.hasExceptions ? [always(lisp`(cl:export '(${EXCEPTION_NAMES.map(raw)}))`)] : []),
      lisp`(cl:in-package ${home})`,
      ...lispHead(module),
      ...shadowing(binder.naming),
      ...(setUp.length ? [always(...setUp)] : []),
      ...loads,
      ...binder.forms,
      ...exporting(binder.naming),
    ];
    return [{ name: `${module.name}.cl`, role: "main", contents: printForms(forms) }, ...binder.glue.files()];
  },
});
