// What the value of -library means to CFFI and to a linker.
import { type Form, lisp, string } from "../shared/lisp/forms.ts";

export const isPath = (library: string) => /[\\/]/.test(library);

const isFileName = (library: string) => /\.(so|dylib|dll)\b/.test(library);

/** A name with no extension is completed by CFFI, for whichever system it runs on. */
export function librarySpec(library: string): Form {
  if (isPath(library) || isFileName(library)) return string(library);
  return lisp`(:default ${string(library.startsWith("lib") ? library : `lib${library}`)})`;
}

export function linkerFlag(library: string): string {
  if (isPath(library)) return library;
  if (/\.so\b/.test(library)) return `-l:${library}`;
  return `-l${library.replace(/^lib|\.(dylib|dll)$/g, "")}`;
}
