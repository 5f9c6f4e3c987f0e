// What the name of a template stands for in a scope. Unit.declarationsOf gives its declarations.
import type { Declaration } from "../../../../ir/index.ts";

export class Template {
  readonly name: string;
  readonly kind: "class" | "alias" | "function";

  /** An unsupported declaration that stands for it in the module, so that it is reported unless a %template uses it. */
  readonly placeholderDecl: Declaration;
  /** The specialisations that %template has named. */
  readonly named: Declaration[] = [];

  constructor(name: string, kind: Template["kind"], placeholderDecl: Declaration) {
    this.name = name;
    this.kind = kind;
    this.placeholderDecl = placeholderDecl;
  }

  get isFunction(): boolean {
    return this.kind === "function";
  }
}

/** Function templates overload with functions, so they are kept under a key of their own. */
export const functionTemplateKey = (name: string) => `<${name}`;
