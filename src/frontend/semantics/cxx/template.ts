// What the name of a template stands for in a scope. Unit.declarationsOf gives its declarations.

import type { Declaration } from "../../../../ir/index.ts";
import type { TemplateHead } from "../../syntax/template-head.ts";
import type { TemplateDeclaration } from "../unit.ts";

export class Template {
  readonly name: string;
  readonly kind: TemplateHead["kind"];

  /** An unsupported declaration that stands for it in the module, so that it is reported unless a %template uses it. */
  readonly placeholderDecl: Declaration;
  /** The specialisations that %template has named. */
  readonly named: Declaration[] = [];
  /** The heads and patterns of the specialisations that have a body. A header may be read twice, or be restated. */
  readonly defined = new Set<string>();

  /** Whether a %template names a specialisation of this function template. */
  isNamed = false;
  /** The classes that are nested in it and defined outside it, as `template <class T> struct Ring<T>::Cursor` is. */
  readonly nestedClasses: (TemplateDeclaration & { name: string })[] = [];

  constructor(name: string, kind: Template["kind"], placeholderDecl: Declaration) {
    this.name = name;
    this.kind = kind;
    this.placeholderDecl = placeholderDecl;
  }

  /** A variable template counts as a function's, and so does a concept: with arguments, none of them names a type. */
  get isFunction(): boolean {
    return this.kind === "function" || this.kind === "concept";
  }
}

/** Function templates overload with functions, so they are kept under a key of their own. */
export const functionTemplateKey = (name: string) => `<${name}`;
