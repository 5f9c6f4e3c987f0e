// The public names of a module, and -identifier-converter, which says how a C name becomes one.
import { type Declaration, type OptionTable, UsageError } from "../../ir/index.ts";
import { type Form, lisp, raw, readerName, string, symbol } from "./lisp/forms.ts";
import type { NameKind } from "./lisp/lispify.ts";
import type { Converter, Name, Names } from "./lisp/symbol-table.ts";

export const CONVERTER_OPTIONS = {
  "identifier-converter": {
    kind: "string",
    value: "NAME",
    summary: "Make symbols with null (the default), lispify, or the Lisp function NAME",
  },
} as const satisfies OptionTable;

/** What a converter gets as its :type, and the names that each can clash with. */
const ROLES = {
  function: ["function", "function"],
  operator: ["function", "function"],
  constructor: ["function", "function"],
  destructor: ["function", "function"],
  getter: ["function", "function"],
  constant: ["value", "constant"],
  variable: ["value", "variable"],
  type: ["type", "typename"],
  class: ["type", "classname"],
  slot: ["slot", "slotname"],
} as const satisfies Record<string, readonly [namespace: string, kind: NameKind]>;

export type Role = keyof typeof ROLES;

export interface NameDetails {
  isDerived?: boolean;
  slotOf?: Declaration;
  /** The declaration whose scope it is in, where its own does not tell. */
  beside?: Declaration;
  /** The class that it is a member of. */
  className?: string | undefined;
  /** For one of several overloads: how many arguments it takes. */
  arity?: number | undefined;
  /** What the built-in converters start from, where that is more than the identifier. */
  text?: string;
  home?: Home | undefined;
}

/** A package other than the module's own. */
export interface Home {
  key: string;
  /** What goes before a symbol, if the converter is built in. */
  prefix: string;
  /** Evaluates a call of the user's converter in the package. */
  within(call: Form): Form;
}

export function lispifiedIdentifier(text: string, isConstant = false): string {
  const words = text.replace(/(?<=[a-z])(?=[A-Z])|_/g, "-").replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  return isConstant ? `*${words}*` : words;
}

export class Naming {
  /** Every public name, with the package that it is in. */
  readonly claimed: { name: Name; role: Role; home: Home | undefined }[] = [];
  isLispified = false;
  /** The user's function, which runs when Lisp reads the bindings. */
  userFunction: Form | undefined;
  private names: Names;

  constructor(names: Names) {
    this.names = names;
  }

  useConverter(given = "null"): void {
    const builtIn = /^(?:identifier-convert-)?(null|lispify)$/.exec(given)?.[1];
    if (!/^[^\s()"'`,;|\\#]+$/.test(given))
      throw new UsageError(`-identifier-converter '${given}' is not a Lisp symbol`);
    this.isLispified = builtIn === "lispify";
    this.userFunction = builtIn ? undefined : raw(given);
  }

  /** The form that asks the user's function for a name. */
  userCall(id: string, type: string, { className, arity, home }: NameDetails): Form {
    const call = lisp`(${this.userFunction} ${string(id)} :type ${raw(`:${type}`)}
      ${className !== undefined && [raw(":class"), string(className)]}
      ${arity !== undefined && [raw(":arity"), raw(String(arity))]})`;
    return lisp`#.${home ? home.within(call) : call}`;
  }

  private converter(id: string, role: Role, details: NameDetails): Converter | undefined {
    if (this.userFunction) {
      // A name that clashes has had a number put after its text.
      return {
        form: (text, request) => this.userCall(id + text.slice(request.text.length), role, details),
        result: () => undefined,
      };
    }
    if (!this.isLispified) return undefined;
    const converted = (text: string) => lispifiedIdentifier(text, role === "constant");
    return {
      form: (text) => symbol(converted(text), details.home?.prefix),
      result: (text) => readerName(converted(text)),
    };
  }

  claim(decl: Declaration, role: Role, id: string, details: NameDetails): Name {
    const { home, slotOf, text = id, isDerived = false } = details;
    const [namespace, kind] = ROLES[role];
    const name = this.names.claim({
      namespace: slotOf ?? (home ? `${namespace} ${home.key}` : namespace),
      text,
      kind,
      decl,
      isDerived,
      packagePrefix: home?.prefix,
      converter: this.converter(id, role, details),
    });
    this.claimed.push({ name, role, home });
    return name;
  }
}
