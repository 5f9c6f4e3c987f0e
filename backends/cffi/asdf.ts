// MODULE.asd: a system that loads the libraries, builds and loads the glue, and then loads the bindings.
import { dirname, isAbsolute, relative } from "node:path";
import { type GeneratedFile, Language, type Module, UsageError } from "../../ir/index.ts";
import { type Form, lisp, raw, string, symbol } from "../shared/lisp/forms.ts";
import { printForms, setStyle } from "../shared/lisp/printer.ts";
import { isPath, librarySpec, linkerFlag } from "./libraries.ts";
import GLUE_CLASS from "./runtime/system-glue.lisp";
import LIBRARIES_CLASS from "./runtime/system-libraries.lisp";

interface Settings {
  library?: string[] | undefined;
  outdir?: string | undefined;
  o?: string | undefined;
  needsLibffi: boolean;
}

/** A keyword and its value, which the printer keeps on one line where they fit. */
const option = (key: string, form: Form): Form => ({ prefix: `:${key} `, form });

const strings = (texts: readonly string[]) => lisp`(${texts.map(string)})`;

function glueComponent(module: Module, path: string, libraries: string[], fromHome: (path: string) => string): Form {
  const isCxx = module.language === Language.CXX;
  const { includeFolders = [], compilerFlags = [], packages = [] } = module.build ?? {};
  // The glue names a header as the interface did: from the current folder, or from that of the file that included it.
  const near = module.files.filter((file, index) => !file.bundled && (index === 0 || file.isInterface));
  const folders = [
    ...near.map((file) => dirname(file.path)).filter((each) => !isAbsolute(each)),
    ".",
    ...includeFolders,
  ];
  const flags = [
    ...(isCxx && !compilerFlags.some((flag) => flag.startsWith("-std=")) ? ["-std=c++17"] : []),
    ...new Set(folders.map((folder) => `-I${fromHome(folder)}`)),
    ...compilerFlags,
  ];
  return lisp`(glue ${string(path)} ${[
    option("compiler", strings(isCxx ? ["c++", "CXX", "CXXFLAGS"] : ["cc", "CC", "CFLAGS"])),
    option("flags", strings(flags)),
    option("packages", strings(packages)),
    option("linker-flags", strings(libraries.toReversed().map(linkerFlag))),
  ]})`;
}

export function systemFile(module: Module, files: GeneratedFile[], settings: Settings, banner: Form): GeneratedFile {
  // ASDF looks for a system under its name in lower case.
  const name = module.name.toLowerCase();
  if (["asdf", "uiop", "cffi", "alexandria", "babel"].includes(name) || isPath(name))
    throw new UsageError(`'${module.name}' cannot be the name of this system`, "choose another with -module");
  const { outdir = ".", o, needsLibffi } = settings;
  const fromHome = (path: string) => (isAbsolute(path) ? path : relative(outdir, path).replaceAll("\\", "/") || ".");
  const given = (settings.library ?? []).map((each) =>
    isPath(each) ? fromHome(each).replace(/^[^/]*$/, "./$&") : each,
  );
  const libraries = [...module.libraries, ...given];
  const glue = files.find(({ role }) => role === "glue");
  const moved = (file: GeneratedFile) => (o && file === (glue ?? files[0]) ? relative(outdir, o) : undefined);
  const lispComponent = (file: GeneratedFile) =>
    lisp`(:file ${string((moved(file) ?? file.name).replace(/\.lisp$/, ""))} ${moved(file)?.endsWith(".lisp") === false && option("type", raw("nil"))})`;
  const components = [
    ...(libraries.length
      ? [lisp`(libraries "shared libraries" ${option("specs", lisp`(${libraries.map(librarySpec)})`)})`]
      : []),
    ...(glue ? [glueComponent(module, moved(glue) ?? glue.name, given, fromHome)] : []),
    ...files.filter((file) => file !== glue).map(lispComponent),
  ];
  const home = symbol(`${name}-system`, "#:");
  const forms = [
    banner,
    lisp`(defpackage ${home} (:use #:common-lisp #:asdf))`,
    lisp`(in-package ${home})`,
    ...(libraries.length ? [raw(LIBRARIES_CLASS.trimEnd())] : []),
    ...(glue ? [raw(GLUE_CLASS.trimEnd())] : []),
    lisp`(defsystem ${string(name)} ${[
      option("description", string(`Bindings for ${module.name}`)),
      option("depends-on", strings(needsLibffi ? ["cffi", "cffi-libffi"] : ["cffi"])),
      option("serial", raw("t")),
      option("components", lisp`(${components})`),
    ]})`,
  ];
  return { name: `${name}.asd`, contents: printForms(forms) };
}

setStyle("defsystem glue", { head: 1, breaks: true });
