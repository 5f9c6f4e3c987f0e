// Helpers for a user's own pass: finding and adding declarations, inserting text, wrapping calls and annotating.

import { Attribute, Declaration, Directive, Insert, type Module } from "../generated/index.ts";
import { childrenOf, declarations, displayName, highestId, qualifiedName } from "../queries/declarations.ts";
import type { TypeTable } from "../queries/type-table.ts";

/** The declarations and members with this name: in the source, with or without scopes or "struct", or in the bindings. */
export function findDeclarations(module: Module, name: string): Declaration[] {
  const namesOf = (decl: Declaration) => [
    decl.sourceName,
    decl.bindingName,
    decl.function?.overload?.group,
    qualifiedName(decl),
    displayName(decl),
  ];
  return name ? declarations(module).filter((decl) => namesOf(decl).includes(name)) : [];
}

/** Adds a declaration at the end of the module. It and its members get ids, and the names that they lack. */
export function addDeclaration(
  types: TypeTable,
  properties: ConstructorParameters<typeof Declaration>[0],
): Declaration {
  const { module } = types;
  let lastId = highestId(module);
  const decl = new Declaration(properties);
  for (const each of [decl, ...childrenOf(decl)]) {
    each.id = ++lastId;
    each.afterDirective = module.directives.length;
    each.bindingName ||= each.sourceName;
    if (each.function ?? each.variable) each.linkName ||= each.sourceName;
    types.add(each);
  }
  module.declarations.push(decl);
  return decl;
}

/** As %insert at the end of the input. Lisp in "lisphead" comes before the bindings, and in "swiglisp" after them. */
export function insertText(module: Module, section: string, code: string): void {
  module.directives.push(new Directive({ id: module.directives.length + 1, insert: new Insert({ section, code }) }));
}

/** Puts a Lisp form around a function's call, outside any earlier ones. In the form, $call stands for the call. */
export function wrapCall(decl: Declaration, form: string): void {
  if (!decl.function) throw new TypeError(`'${displayName(decl)}' is not a function`);
  // A new list, because the overload pass shares the old one with the copies that leave default arguments out.
  decl.function.lispWrappers = [...decl.function.lispWrappers, form];
}

/** A Lisp string literal. Text from a header has to go through this on its way into a form. */
export function lispString(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

export function annotationOf(holder: Declaration | Module, name: string): string | undefined {
  return holder.annotations.findLast((each) => each.name === name)?.value;
}

/** Leaves a note for a later stage. Give the name a prefix of your own, as in "acme.deprecated". */
export function annotate(holder: Declaration | Module, name: string, value: string): void {
  holder.annotations = [...holder.annotations.filter((each) => each.name !== name), new Attribute({ name, value })];
}
