import { counted, defineBackend, placeOf, type StageContext, words } from "../../ir/index.ts";
import { withCheckedGlue } from "../shared/glue/check/check.ts";
import { GLUE_OPTIONS } from "../shared/glue/glue.ts";
import { LIBRARY_OPTION, librariesToLoad, libraryForm } from "../shared/libraries.ts";
import { column, type Form, lisp, raw, readerName, symbol } from "../shared/lisp/forms.ts";
import { printForms } from "../shared/lisp/printer.ts";
import { STANDARD } from "../shared/lisp/symbol-table.ts";
import { BANNER, designator, EXCEPTION_NAMES, lispHead } from "../shared/package-forms.ts";
import { combineTargets } from "../shared/targets/combine.ts";
import { ClispBinder } from "./binder.ts";
import { description } from "./description.ts";
import FFI_SYMBOLS from "./ffi-symbols.txt";
import LIBRARIES from "./libraries.lisp";

const options = {
  "extern-all": { kind: "flag", summary: "Bind every function and variable, not only those declared extern" },
  "raw-pointers": { kind: "flag", summary: "Pass pointer parameters as addresses, not as values that CLISP copies" },
  "generate-typedef": { kind: "flag", summary: "Define a Lisp type for each typedef" },
  library: LIBRARY_OPTION,
  ...GLUE_OPTIONS,
} as const;

const IN_FFI = words(FFI_SYMBOLS);

function packageDefinition({ naming, structs, hasExceptions }: ClispBinder, home: Form): Form {
  const spelled = ({ symbolName = "" }) => symbolName;
  const named = (isSlot: boolean) =>
    naming.claimed.filter(({ role }) => (role === "slot") === isSlot).map(({ name }) => spelled(name));
  const defined = [
    ...named(false),
    ...structs.flatMap(({ name, slots }) => [
      `MAKE-${spelled(name)}`,
      ...slots.map((slot) => `${spelled(name)}-${spelled(slot)}`),
    ]),
    ...(hasExceptions ? EXCEPTION_NAMES.map(readerName) : []),
  ];
  const unexported = structs.flatMap(({ name }) => [`COPY-${spelled(name)}`, `${spelled(name)}-P`]);
  const shadowed = [...defined, ...unexported].filter((name) => STANDARD.has(name) || IN_FFI.has(name));
  const clause = (key: string, names: string[]) =>
    names.length > 0 && column([raw(key), ...[...new Set(names)].map((name) => designator(name, ":"))]);
  return lisp`(cl:defpackage ${home} (:use :common-lisp :ffi) ${clause(":shadow", shadowed)}
    ${clause(":export", [...defined, ...named(true)])})`;
}

function reportNotExtern({ notExtern, externCount }: ClispBinder, { reporter, types }: StageContext): void {
  if (!notExtern[0]) return;
  const details = { place: placeOf(types.module, notExtern[0]), help: "-extern-all binds them" };
  const text = `leaves out ${counted(notExtern.length, "declaration")}`;
  if (externCount) reporter.note("little-bound", `only what is declared extern is bound, which ${text}`, details);
  else reporter.warn("little-bound", `no function or variable is declared extern, which ${text}`, details);
}

export const clisp = defineBackend({
  ...description,
  summary: "Write bindings for the FFI of CLISP",
  options,
  wrapsCalls: true,
  combine: combineTargets,
  run(module, context) {
    const settings = {
      bindsAll: context.options["extern-all"] === true,
      hasRawPointers: context.options["raw-pointers"] === true,
      hasTypedefs: context.options["generate-typedef"] === true,
    };
    const binder = withCheckedGlue(context, (round) => new ClispBinder(round, settings).addAll());
    reportNotExtern(binder, context);
    const home = symbol(module.name, ":");
    const libraries = librariesToLoad(module, context.options.library);
    const files = libraries.map((library) => libraryForm(library, module.target));
    const forms = [
      BANNER,
      packageDefinition(binder, home),
      lisp`(cl:in-package ${home})`,
      lisp`(ffi:default-foreign-language :stdc)`,
      ...lispHead(module),
      ...[LIBRARIES, ...binder.helpers].map((text) => raw(text.trimEnd())),
      lisp`(quaffi-use-libraries ${libraries.some(({ path }) => path) ? lisp`(cl:list ${files})` : lisp`'(${files})`})`,
      ...binder.forms,
    ];
    return [{ name: `${module.name}.lisp`, role: "main", contents: printForms(forms) }, ...binder.glue.files()];
  },
});
