// The names that a module defines. A backend says what each name is for, its naming style says how a C name becomes a
// symbol, and the symbol table keeps any two names from becoming the same one.

import type { Declaration, StageContext } from "../../ir/index.ts";
import type { Form } from "./lisp/forms.ts";
import type { NameKind } from "./lisp/lispify.ts";
import { type Converter, type Name, SymbolTable } from "./lisp/symbol-table.ts";

/** For each role: the names that it can clash with, and the kind that SWIG told an intern function about. */
const ROLES = {
  function: ["function", "function"],
  operator: ["function", "function"],
  constructor: ["function", "function"],
  destructor: ["function", "function"],
  getter: ["function", "function"],
  constant: ["value", "constant"],
  enumerator: ["value", "enumvalue"],
  variable: ["value", "variable"],
  type: ["type", "typename"],
  class: ["type", "classname"],
  enum: ["type", "enumname"],
  slot: ["slot", "slotname"],
} as const satisfies Record<string, readonly [namespace: string, kind: NameKind]>;

/** What a name is for. */
export type Role = keyof typeof ROLES;

export interface NameDetails {
  /** Whether quaffi made the name up, as it does NAME_get. In a clash, such a name gives way to one from the source. */
  isDerived?: boolean;
  /** The record of a slot, or the enum of a keyword. The name can clash only with that one's other members. */
  memberOf?: Declaration;
  isKeyword?: boolean;
  /** The declaration whose scope it is in, where its own does not tell. */
  beside?: Declaration;
  /** The class that it is a member of. */
  className?: string | undefined;
  /** For one of several overloads: how many arguments it takes. */
  arity?: number | undefined;
  /** The whole name, where that is more than the identifier: Shape_area for the identifier area. */
  text?: string;
  home?: Home | undefined;
}

/** A package other than the module's own. */
export interface Home {
  key: string;
  /** What goes before a symbol, such as "m.geo::". */
  prefix: string;
  /** The form that evaluates `call` with this package as the current one. */
  within(call: Form): Form;
}

/** How the names of one backend become symbols. */
export interface NamingStyle {
  /** Undefined for a name that Lisp simply reads. */
  converterFor(decl: Declaration, role: Role, id: string, details: NameDetails): Converter | undefined;
  /** Whether a function of the user's makes every symbol when Lisp reads the file, so that none is known here. */
  readonly isDecidedInLisp?: boolean;
}

export class Naming {
  readonly symbols: SymbolTable;
  readonly style: NamingStyle | undefined;
  /** Every public name but the keywords, with the package that it is in. */
  readonly claimed: { name: Name; role: Role; home: Home | undefined }[] = [];

  constructor(context: StageContext, style?: NamingStyle) {
    this.symbols = new SymbolTable(context);
    this.style = style;
  }

  /** A public name. It is a form at once, and gets its spelling when the symbols are settled. */
  claim(decl: Declaration, role: Role, id: string, details: NameDetails): Name {
    const { home, memberOf, text = id, isDerived = false, isKeyword = false } = details;
    const [namespace, kind] = ROLES[role];
    const name = this.symbols.claim({
      namespace: memberOf ?? (home ? `${namespace} ${home.key}` : namespace),
      text,
      kind,
      decl,
      isDerived,
      isKeyword,
      packagePrefix: home?.prefix,
      converter: this.style?.converterFor(decl, role, id, details),
    });
    if (!isKeyword) this.claimed.push({ name, role, home });
    return name;
  }

  /** A name that only other generated code uses. It is not exported, and no naming style changes it. */
  claimPrivate(decl: Declaration, role: Role, text: string): Name {
    const [namespace, kind] = ROLES[role];
    return this.symbols.claim({ namespace, text, kind, decl, isDerived: true });
  }
}
