// MODULE.asd: a system that loads the libraries, builds and loads the glue, and then loads the bindings.

import { isAbsolute, relative } from "node:path";
import { type GeneratedFile, Language, type Module, UsageError } from "../../ir/index.ts";
import { foldersOfInputs } from "../shared/glue/check/compiler.ts";
import { isPath, librariesToLoad, librarySpec, linkerFlag } from "../shared/libraries.ts";
import { type Form, keyed, lisp, raw, string, symbol } from "../shared/lisp/forms.ts";
import { printForms, setStyle } from "../shared/lisp/printer.ts";
import { BANNER } from "../shared/package-forms.ts";
import { HELPERS, helperForms } from "./helpers.ts";
import type { LibffiNeed } from "./parts-call.ts";
import GLUE_CLASS from "./runtime/system-glue.lisp";
import LARGE_FILE_CLASS from "./runtime/system-large-file.lisp";
import LIBFFI_CLASS from "./runtime/system-libffi.lisp";
import LIBRARIES_CLASS from "./runtime/system-libraries.lisp";
import PREBUILT from "./runtime/system-prebuilt.lisp";

interface Settings {
  library?: string[] | undefined;
  outdir?: string | undefined;
  o?: string | undefined;
  /** The start of the names of the glue's own functions. */
  runtimePrefix: string;
  libffiNeeds: ReadonlySet<LibffiNeed>;
}

const strings = (texts: readonly string[]) => lisp`(${texts.map(string)})`;

function glueComponent(
  module: Module,
  path: string,
  stamp: string,
  libraries: string[],
  fromHome: (path: string) => string,
): Form {
  const isCxx = module.language === Language.CXX;
  const { includeFolders = [], compilerFlags = [], packages = [] } = module.build ?? {};
  // The glue names a header as the interface did: from the current folder, or from that of the file that included it.
  const folders = [...foldersOfInputs(module).filter((each) => !isAbsolute(each)), ".", ...includeFolders];
  const flags = [
    ...(isCxx && !compilerFlags.some((flag) => flag.startsWith("-std=")) ? ["-std=c++17"] : []),
    ...new Set(folders.map((folder) => `-I${fromHome(folder)}`)),
    ...compilerFlags,
  ];
  return lisp`(glue ${string(path)} ${[
    keyed(":stamp", string(stamp)),
    keyed(":compiler", strings(isCxx ? ["c++", "CXX", "CXXFLAGS"] : ["cc", "CC", "CFLAGS"])),
    keyed(":flags", strings(flags)),
    keyed(":packages", strings(packages)),
    keyed(":linker-flags", strings(libraries.toReversed().map(linkerFlag))),
  ]})`;
}

function systemFile(module: Module, files: GeneratedFile[], stamp: string, settings: Settings): GeneratedFile {
  // ASDF looks for a system under its name in lower case.
  const name = module.name.toLowerCase();
  if (["asdf", "uiop", "cffi", "alexandria", "babel"].includes(name) || isPath(name))
    throw new UsageError(`'${module.name}' cannot be the name of this system`, "choose another with -module");
  const { outdir = ".", o, libffiNeeds } = settings;
  const fromHome = (path: string) => (isAbsolute(path) ? path : relative(outdir, path).replaceAll("\\", "/") || ".");
  const relocated = (library: string) => (isPath(library) ? fromHome(library).replace(/^[^/]*$/, "./$&") : library);
  const given = (settings.library ?? []).map(relocated);
  const libraries = librariesToLoad(module, settings.library).map((each) => ({
    ...each,
    name: relocated(each.name),
    path: each.path && relocated(each.path),
  }));
  const glue = files.find(({ role }) => role === "glue");
  const moved = (file: GeneratedFile) => (o && file === (glue ?? files[0]) ? relative(outdir, o) : undefined);
  // A C++ binding takes SBCL over 100 KB while its file is compiled, so a few thousand fill the default heap.
  const isLarge = ({ contents, role }: GeneratedFile) =>
    module.language === Language.CXX && role !== "glue" && (String(contents).match(/^\(/gm)?.length ?? 0) > 1500;
  const lispComponent = (file: GeneratedFile) =>
    lisp`(${raw(isLarge(file) ? "large-file" : ":file")} ${string((moved(file) ?? file.name).replace(/\.lisp$/, ""))} ${moved(file)?.endsWith(".lisp") === false && keyed(":type", raw("nil"))})`;
  const components = [
    ...(libffiNeeds.size
      ? [lisp`(libffi "libffi" ${!libffiNeeds.has("all") && keyed(":if-feature", raw(":clisp"))})`]
      : []),
    ...(libraries.length
      ? [lisp`(libraries "shared libraries" ${keyed(":specs", lisp`(${libraries.map(librarySpec)})`)})`]
      : []),
    ...(glue ? [glueComponent(module, moved(glue) ?? glue.name, stamp, given, fromHome)] : []),
    ...files.filter((file) => file !== glue).map(lispComponent),
  ];
  const home = symbol(`${name}-system`, "#:");
  const opensLibraries = libraries.length > 0 || glue !== undefined || libffiNeeds.size > 0;
  const forms = [
    BANNER,
    ...(opensLibraries ? helperForms(new Set([HELPERS.savedLibraries])) : []),
    lisp`(defpackage ${home} (:use #:common-lisp #:asdf))`,
    lisp`(in-package ${home})`,
    ...(opensLibraries ? [raw(PREBUILT.trimEnd())] : []),
    ...(libffiNeeds.size ? [raw(LIBFFI_CLASS.trimEnd())] : []),
    ...(libraries.length ? [raw(LIBRARIES_CLASS.trimEnd())] : []),
    ...(glue ? [raw(GLUE_CLASS.trimEnd())] : []),
    ...(files.some(isLarge) ? [raw(LARGE_FILE_CLASS.trimEnd())] : []),
    lisp`(defsystem ${string(name)} ${[
      keyed(":description", string(`Bindings for ${module.name}`)),
      keyed(":depends-on", strings(["cffi"])),
      keyed(":serial", raw("t")),
      keyed(":components", lisp`(${components})`),
    ]})`,
  ];
  return { name: `${name}.asd`, contents: printForms(forms) };
}

/** The files and their system. The glue gains a symbol by which the system knows a library that was built from it. */
export function withSystem(module: Module, files: GeneratedFile[], settings: Settings): GeneratedFile[] {
  // An import would slow the start of every run.
  const { createHash } = process.getBuiltinModule("node:crypto");
  const hash = files.reduce((sum, { contents }) => sum.update(contents), createHash("sha256"));
  const stamp = `${settings.runtimePrefix}_stamp_${hash.digest("hex").slice(0, 12)}`;
  const stamped = files.map((file) =>
    file.role === "glue" ? { ...file, contents: `${file.contents}\nEXPORT void ${stamp}(void) {}\n` } : file,
  );
  return [...stamped, systemFile(module, files, stamp, settings)];
}

setStyle("defsystem glue", { head: 1, breaks: true });
