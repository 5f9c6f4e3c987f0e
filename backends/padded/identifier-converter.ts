// -identifier-converter, the naming style of SWIG's UFFI and Allegro CL modules.

import { type Declaration, type OptionTable, UsageError } from "../../ir/index.ts";
import { type Form, lisp, raw, readerName, string, symbol } from "../shared/lisp/forms.ts";
import type { Converter } from "../shared/lisp/symbol-table.ts";
import type { NameDetails, NamingStyle, Role } from "../shared/naming.ts";

export const CONVERTER_OPTIONS = {
  "identifier-converter": {
    kind: "string",
    value: "NAME",
    summary: "Make symbols with null (the default), lispify, or the Lisp function NAME",
  },
} as const satisfies OptionTable;

/** maxWidth is max-width, or *max-width* for a constant. */
export function lispifiedIdentifier(text: string, isConstant = false): string {
  const words = text.replace(/(?<=[a-z])(?=[A-Z])|_/g, "-").replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  return isConstant ? `*${words}*` : words;
}

export class IdentifierConverter implements NamingStyle {
  readonly isLispified: boolean;
  readonly isDecidedInLisp: boolean;
  private userFunction: Form;

  constructor(given = "null") {
    const builtIn = /^(?:identifier-convert-)?(null|lispify)$/.exec(given)?.[1];
    if (!/^[^\s()"'`,;|\\#]+$/.test(given))
      throw new UsageError(`-identifier-converter '${given}' is not a Lisp symbol`);
    this.isLispified = builtIn === "lispify";
    this.isDecidedInLisp = !builtIn;
    this.userFunction = raw(given);
  }

  /** The form that asks the user's function for a name, such as #.(convert "area" :type :operator). */
  userCall(id: string, type: string, { className, arity, home }: NameDetails): Form {
    const call = lisp`(${this.userFunction} ${string(id)} :type ${raw(`:${type}`)}
                       ${className !== undefined && [raw(":class"), string(className)]}
                       ${arity !== undefined && [raw(":arity"), raw(String(arity))]})`;
    return lisp`#.${home ? home.within(call) : call}`;
  }

  converterFor(_decl: Declaration, role: Role, id: string, details: NameDetails): Converter | undefined {
    const type = role === "enumerator" ? "constant" : role;
    if (this.isDecidedInLisp) {
      // A name that clashes has had a number put after its text, and the identifier gets that number too.
      return {
        form: (text, request) => this.userCall(id + text.slice(request.text.length), type, details),
        result: () => undefined,
      };
    }
    if (!this.isLispified) return undefined;
    const converted = (text: string) => lispifiedIdentifier(text, type === "constant");
    return {
      form: (text) => symbol(converted(text), details.home?.prefix),
      result: (text) => readerName(converted(text)),
    };
  }
}
