// The CFFI backend: the flat bindings, and for C++ the CLOS layer over them.

import { isAbsolute } from "node:path";
import {
  defineBackend,
  type GeneratedFile,
  type Module,
  type OptionValues,
  type StageContext,
  UsageError,
} from "../../ir/index.ts";
import { withCheckedGlue } from "../shared/glue/check/check.ts";
import { GLUE_OPTIONS } from "../shared/glue/glue.ts";
import { isPath, LIBRARY_OPTION, type Library, librariesToLoad, librarySpec } from "../shared/libraries.ts";
import { column, exactSymbol, type Form, keyed, lisp, raw, string, symbol } from "../shared/lisp/forms.ts";
import { printForms } from "../shared/lisp/printer.ts";
import { always, BANNER, EXCEPTION_NAMES, ensurePackage, lispHead } from "../shared/package-forms.ts";
import { SWIG_COMPAT_OPTIONS } from "../shared/swig-compat.ts";
import { combineTargets } from "../shared/targets/combine.ts";
import { withSystem } from "./asdf.ts";
import { CffiBinder } from "./binder.ts";
import { closForms } from "./clos/clos.ts";
import { Layer, RUNTIME_EXPORTS } from "./clos/layer.ts";
import { description } from "./description.ts";
import { closHelperForms, HELPERS, helperForms } from "./helpers.ts";
import { idiomaticForms } from "./idiomatic/layer.ts";
import { isLazyByDefault, markedLazy } from "./lazy.ts";
import type { Output } from "./output.ts";
import { hasSizeTypes } from "./scalar-types.ts";
import { inSwigShapes } from "./swig-shapes.ts";

const options = {
  package: { kind: "string", value: "NAME", summary: "Define the package NAME, and export what is bound" },
  library: LIBRARY_OPTION,
  asdf: { kind: "flag", summary: "Also write MODULE.asd, a system that builds the glue and loads the libraries" },
  "generate-typedef": { kind: "flag", summary: "Define a Lisp type for each typedef" },
  "swig-lisp": {
    kind: "flag",
    negatable: true,
    summary: "Define the helpers defanonenum and swig-lispify (the default)",
  },
  "clos-package": {
    kind: "string",
    value: "NAME",
    summary: "Name the package of the CLOS layer (default: MODULE-clos)",
  },
  idiomatic: { kind: "flag", summary: "Add a package with Lisp's names and values, over the exact bindings" },
  errno: { kind: "flag", summary: "Define quaffi:with-errno, which reads errno straight after a call" },
  lazy: {
    kind: "flag",
    negatable: true,
    summary: "Have SBCL compile each function at its first call (the default for a large library)",
  },
  finalizers: { kind: "flag", summary: "Let the collector delete the C++ objects that Lisp owns" },
  ...SWIG_COMPAT_OPTIONS,
  ...GLUE_OPTIONS,
} as const;

function loadLibrary(library: Library): Form {
  const spec = librarySpec(library);
  // ECL drops the "./" of a path, and the loader then does not look in the current folder.
  const isRelative = [library.name, library.path].some((each) => each && isPath(each) && !isAbsolute(each));
  const searched = isRelative && keyed(":search-path", lisp`(cl:list (uiop:getcwd))`);
  return lisp`(cffi:load-foreign-library ${"items" in spec ? lisp`'${spec}` : spec} ${searched})`;
}

/** Where the flat file notes its package, which the CLOS file is read in. */
const packageNote = ({ name }: Module) => lisp`(cl:get '${symbol(name, ":")} :quaffi-package)`;

function closFile(layer: Layer, definitions: Form[]): Form[] {
  const { module } = layer.types;
  const home = symbol(layer.packageName, "#:");
  const runtime = RUNTIME_EXPORTS.map((name) => raw(`quaffi:${name}`));
  const missing = string(`Load the flat bindings, ~A.lisp, before their CLOS layer.`);
  return [
    BANNER,
    lisp`(cl:in-package #.(cl:or ${packageNote(module)} (cl:error ${missing} ${string(module.name)})))`,
    ...closHelperForms(layer.output.helpers),
    always(ensurePackage(home), lisp`(cl:import '(${runtime}) '${home})`),
    always(lisp`(cl:export '${column([...runtime, ...layer.exported])} '${home})`),
    ...definitions,
  ];
}

/** The package of the idiomatic layer, if there is one. The IR says so, because the pass may have run by itself. */
function idiomaticPackage({ stages, name }: Module, given: OptionValues<typeof options>): string | undefined {
  if (stages.includes("idiomatic")) return given.package ?? name;
  if (!given.idiomatic) return undefined;
  throw new UsageError(
    "-idiomatic needs IR that the idiomatic pass has run on",
    "put quaffi-idiomatic before this stage",
  );
}

function fileForms(output: Output, given: OptionValues<typeof options>): Form[] {
  const { module } = output.types;
  const above = idiomaticPackage(module, given);
  const packageName = above ? `${above}-raw` : (given.package ?? (given.asdf ? module.name : undefined));
  const home = packageName && symbol(packageName, "#:");
  // A system loads them itself, because its glue comes between them and this file.
  const libraries = given.asdf ? [] : librariesToLoad(module, given.library);
  if (libraries.length) output.need("savedLibraries");
  const shadowed = home ? [] : output.naming.symbols.needingShadow().map((name) => exactSymbol(name, "#:"));
  const conditions = output.helpers.has(HELPERS.errors) ? EXCEPTION_NAMES.map((name) => raw(`quaffi:${name}`)) : [];
  const exported = new Map((home ? output.naming.claimed : []).map(({ name }) => [name.symbolName ?? name, name]));
  return [
    BANNER,
    ...(home ? [always(ensurePackage(home)), lisp`(cl:in-package ${home})`] : []),
    ...lispHead(module),
    ...(shadowed.length ? [always(lisp`(cl:shadow '${column(shadowed)})`)] : []),
    ...(libraries.length ? [always(...libraries.map(loadLibrary))] : []),
    ...helperForms(output.helpers),
    ...(conditions.length ? [always(lisp`(cl:import '(${conditions}))`)] : []),
    ...output.forms,
    ...(output.types.isCxx ? [always(lisp`(cl:setf ${packageNote(module)} (cl:package-name cl:*package*))`)] : []),
    ...(home && exported.size ? [lisp`(cl:export '${column([...exported.values(), ...conditions])})`] : []),
  ];
}

/** The flat bindings, and the definitions of the layer over them: for C++ the CLOS one, and for C the idiomatic one. */
function bind(context: StageContext<typeof options>) {
  const { options: given, types, reporter } = context;
  const binder = new CffiBinder(context, given["generate-typedef"] === true);
  if (given["swig-lisp"] !== false) binder.need("swig");
  if (hasSizeTypes(types)) binder.need("sizes");
  if (given.errno) binder.need("errno");
  const packageName = idiomaticPackage(types.module, given);
  const closPackage = given["clos-package"] ?? packageName ?? `${types.module.name}-clos`;
  const layer = types.isCxx && binder.glue.isOn ? new Layer(binder, closPackage, given.finalizers === true) : undefined;
  if (layer) for (const helper of ["errors", "boxes"] as const) binder.need(helper);
  if (packageName && types.isCxx && !layer)
    throw new UsageError("-idiomatic needs the glue for C++", "leave out -nocwrap");
  let definitions: Form[] = [];
  binder.addAll(() => {
    if (layer) definitions = closForms(layer, reporter);
    else if (packageName)
      definitions = idiomaticForms(binder, { packageName, reporter, masksTraps: given["mask-traps"] });
  });
  if (given.lazy ?? (isLazyByDefault(binder.calls.defined.size) && !binder.isSwigCompat)) {
    binder.need("lazy");
    binder.forms = markedLazy(binder, binder.forms);
    definitions = markedLazy(binder, definitions);
  }
  return { binder, glue: binder.glue, layer, definitions };
}

export const cffi = defineBackend({
  ...description,
  summary: "Write Common Lisp bindings for CFFI",
  options,
  wrapsCalls: true,
  combine: combineTargets,
  run(module, context) {
    const { binder, layer, definitions } = withCheckedGlue(context, bind, { takesTrials: true });
    const flat = [...fileForms(binder, context.options), ...(layer ? [] : definitions)];
    const files: GeneratedFile[] = [
      {
        name: `${module.name}.lisp`,
        role: "main",
        contents: printForms(binder.isSwigCompat ? inSwigShapes(flat, module) : flat),
      },
      ...(layer ? [{ name: `${module.name}-clos.lisp`, contents: printForms(closFile(layer, definitions)) }] : []),
      ...binder.glue.files(),
    ];
    if (!context.options.asdf) return files;
    const { calls, glue } = binder;
    return withSystem(module, files, {
      ...context.options,
      libffiNeeds: calls.libffiNeeds,
      runtimePrefix: glue.runtimePrefix,
    });
  },
});
