// What the value of -library means to CFFI, to the other FFIs and to a linker.
import type { Module } from "../../ir/index.ts";
import { type Form, lisp, string } from "./lisp/forms.ts";

export const LIBRARY_OPTION = { kind: "list", value: "NAME", summary: "Load the shared library NAME" } as const;

export const isPath = (library: string) => /[\\/]/.test(library);

const isFile = (library: string) => isPath(library) || /\.(so|dylib|dll)\b/.test(library);

const withPrefix = (library: string) => (library.startsWith("lib") ? library : `lib${library}`);

/** For CFFI, which completes a name with no extension for whichever system it runs on. */
export function librarySpec(library: string): Form {
  return isFile(library) ? string(library) : lisp`(:default ${string(withPrefix(library))})`;
}

/** The files to load. A name with no extension is completed as the target's linker would. */
export function libraryFiles({ libraries, target }: Module, given: string[] = []): string[] {
  return [...libraries, ...given].map((name) => {
    if (isFile(name)) return name;
    if (target.name.endsWith("windows")) return `${name}.dll`;
    return `${withPrefix(name)}.${target.name.endsWith("macos") ? "dylib" : "so"}`;
  });
}

export function linkerFlag(library: string): string {
  if (isPath(library)) return library;
  if (/\.so\b/.test(library)) return `-l:${library}`;
  return `-l${library.replace(/^lib|\.(dylib|dll)$/g, "")}`;
}
