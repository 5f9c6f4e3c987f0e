// -swig-compat asks for the shapes that SWIG wrote. The parser only records it, so it may be given to either stage.
import { Attribute, declarations, type Module, type StageContext } from "../../ir/index.ts";

export const SWIG_COMPAT_OPTIONS = {
  "swig-compat": { kind: "flag", summary: "Write the shapes that SWIG wrote, where they agree with the compiler" },
} as const;

export const isSwigCompat = ({ options }: Module) => options.some(({ name }) => name === "swig-compat");

export function recordSwigCompat(module: Module): void {
  if (!isSwigCompat(module)) module.options.push(new Attribute({ name: "swig-compat", value: "1" }));
}

/** Gets a backend's module ready for -swig-compat, if either stage was given it. Says whether one was. */
export function prepareSwigCompat({ options, types: { module } }: StageContext): boolean {
  if (options["swig-compat"] === true) recordSwigCompat(module);
  if (!isSwigCompat(module)) return false;
  // SWIG copied no comments, and a script that rewrites C names would end a docstring early.
  for (const decl of declarations(module)) decl.doc = "";
  return true;
}

/** The words that scripts search for anywhere in a line. Lisp reads them in upper case too. */
const SEARCHED = /\b(defc(struct|union|enum|fun|var|type)|defconstant)(?![\w"])/g;

/** Lisp that SWIG never wrote, changed so that no line of it looks like one of SWIG's definitions. */
export function hiddenFromScripts(text: string): string {
  return text.replace(/^\(/gm, " (").replace(SEARCHED, (word) => word.toUpperCase());
}
