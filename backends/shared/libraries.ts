// What the value of -library means to CFFI, to the other FFIs and to a linker.
import { basename } from "node:path";
import type { Module, Target } from "../../ir/index.ts";
import { type Form, lisp, string } from "./lisp/forms.ts";
import { findLibrary, hasLinkerScripts, loaderFolders, pathForLoader, sharedObjectsIn } from "./shared-objects.ts";

export const LIBRARY_OPTION = { kind: "list", value: "NAME", summary: "Load the shared library NAME" } as const;

/** One library to load. */
export interface Library {
  /** A name such as "z" or "libz.so.1", or a path. */
  name: string;
  /** Where it was when the bindings were made, if the loader would not look there. This is tried first. */
  path?: string | undefined;
  /** The name that the user gave, if this system needs another. Other systems may still know the library by it. */
  givenName?: string | undefined;
}

export const isPath = (library: string) => /[\\/]/.test(library);

const isFile = (library: string) => isPath(library) || /\.(so|dylib|dll)\b/.test(library);

const withPrefix = (library: string) => (library.startsWith("lib") ? library : `lib${library}`);

/** A name with no extension is completed as the target's linker would. */
function fileName(name: string, target: Target): string {
  if (isFile(name)) return name;
  if (target.name.endsWith("windows")) return `${name}.dll`;
  return `${withPrefix(name)}.${target.name.endsWith("macos") ? "dylib" : "so"}`;
}

/** What a value of -library stands for. That is itself, unless the loader could not open a file of that name here. */
function loadable(name: string, target: Target): Library[] {
  if (!hasLinkerScripts(target)) return [{ name }];
  const folders = [".", ...loaderFolders(target)];
  const found = isPath(name) ? name : findLibrary(linkerFlag(name), folders);
  const objects = found ? sharedObjectsIn(found, folders) : [];
  const [first] = objects;
  if (!first || basename(first) === basename(fileName(name, target))) return [{ name }];
  const libraries = objects.map((object) => ({
    name: basename(object),
    path: pathForLoader(object, target),
    givenName: object === first && !isFile(name) ? name : undefined,
  }));
  // The linker takes a library before those that it needs, and a loader takes it after them.
  return libraries.reverse();
}

/** The libraries of -pkg-config, and then those that the user named with -library. */
export function librariesToLoad({ libraries, build, target }: Module, given: readonly string[] = []): Library[] {
  const pathOf = (library: string) => build?.libraryPaths.find(({ name }) => name === library)?.value;
  return [
    ...libraries.map((name) => ({ name, path: pathOf(name) })),
    ...given.flatMap((name) => loadable(name, target)),
  ];
}

/** For CFFI, which completes a name with no extension for whichever system it runs on. */
export function librarySpec({ name, path, givenName }: Library): Form {
  const specOf = (each: string) => (isFile(each) ? string(each) : lisp`(:default ${string(withPrefix(each))})`);
  const choices = [path, name, givenName].filter((each) => each !== undefined);
  return choices.length > 1 ? lisp`(:or ${choices.map(specOf)})` : specOf(name);
}

/** For the other FFIs: a form that gives the file to load. */
export function libraryForm({ name, path }: Library, target: Target): Form {
  const file = string(fileName(name, target));
  return path ? lisp`(cl:if (cl:probe-file ${string(path)}) ${string(path)} ${file})` : file;
}

/** The files to load, for a backend that takes one name for each. */
export function libraryFiles(module: Module, given: string[] = []): string[] {
  return librariesToLoad(module, given).map(({ name, path }) => path ?? fileName(name, module.target));
}

export function linkerFlag(library: string): string {
  if (isPath(library)) return library;
  if (/\.so\b/.test(library)) return `-l:${library}`;
  return `-l${library.replace(/^lib|\.(dylib|dll)$/g, "")}`;
}
