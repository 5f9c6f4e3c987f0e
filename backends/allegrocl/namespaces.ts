// A C++ namespace is a package: a::b in the module m is m.a.b.

import { cached, type Declaration, type TypeTable } from "../../ir/index.ts";
import { type IdentifierConverter, lispifiedIdentifier } from "../padded/identifier-converter.ts";
import { type Form, lisp, symbol } from "../shared/lisp/forms.ts";
import type { Home } from "../shared/naming.ts";

function outermost(types: TypeTable, decl: Declaration): Declaration {
  const parent = types.byId(decl.parentId);
  return parent ? outermost(types, parent) : decl;
}

/** The overload pass puts its namespace before a name that would clash. Here the packages keep such names apart. */
export function dropNamespacePrefixes(types: TypeTable): void {
  const prefixed = types.module.declarations.flatMap((decl) => {
    const { scope, renamedBy, bindingName, sourceName } = outermost(types, decl);
    const prefix = `${scope.join("_")}_`;
    const isAdded = scope.length > 0 && !renamedBy && bindingName.startsWith(prefix) && !sourceName.startsWith(prefix);
    return isAdded && decl.bindingName.startsWith(prefix) ? [{ decl, length: prefix.length }] : [];
  });
  for (const { decl, length } of prefixed) {
    decl.bindingName = decl.bindingName.slice(length);
    if (decl.function?.overload) decl.function.overload.group = decl.function.overload.group.slice(length);
  }
}

export class Namespaces {
  /** The forms that make the packages, the outer ones first. */
  readonly definitions: Form[] = [];
  private types: TypeTable;
  private converter: IdentifierConverter;
  private finder: Form;
  private homes = new Map<string, Home>();

  constructor(types: TypeTable, converter: IdentifierConverter, finder: Form) {
    this.types = types;
    this.converter = converter;
    this.finder = finder;
  }

  /** Undefined for the global namespace, which is the module's package. */
  homeOf(decl: Declaration): Home | undefined {
    return this.home(outermost(this.types, decl).scope.filter(Boolean));
  }

  private home(path: string[]): Home | undefined {
    if (path.length === 0) return undefined;
    const [converter, key, { name }] = [this.converter, path.join("::"), this.types.module];
    return cached(this.homes, key, () => {
      this.home(path.slice(0, -1));
      const parts = path.map((part) => (converter.isLispified ? lispifiedIdentifier(part) : part));
      const names = parts.map((part) =>
        converter.isDecidedInLisp ? converter.userCall(part, "namespace", {}) : symbol(part, "#:"),
      );
      const found = lisp`(${this.finder} '${symbol(name, "#:")} '${names})`;
      this.definitions.push(found);
      return {
        key,
        prefix: `${symbol([name, ...parts].join(".")).text}::`,
        within: (call) => lisp`(cl:let ((cl:*package* ${found})) ${call})`,
      };
    });
  }
}
