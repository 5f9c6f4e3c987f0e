// The symbols of the layer's package. The layer is read in the package of the exact bindings, and writes its own names
// with their package.

import { cached, type Declaration, Status } from "../../../ir/index.ts";
import { exactSymbol, type Form, readerName, symbol } from "../../shared/lisp/forms.ts";
import type { Converter, Name } from "../../shared/lisp/symbol-table.ts";
import type { Output } from "../output.ts";

const keepsCase = (text: string) => /[A-Z]/.test(text);

/** The symbol for a name of the IR's Idiom. */
export const idiomSymbol = (text: string, prefix: string) => (keepsCase(text) ? exactSymbol : symbol)(text, prefix);

export const idiomConverter = (prefix: string): Converter => ({
  form: (text) => idiomSymbol(text, prefix),
  result: (text) => (keepsCase(text) ? text : readerName(text)),
});

export class Vocabulary {
  readonly exported: Name[] = [];
  private output: Output;
  private converter: Converter;
  private namespaces = { function: {}, value: {}, type: {} };
  private names = new Map<Declaration, Name | undefined>();
  private families = new Map<string, Form>();

  constructor(output: Output, packageName: string) {
    this.output = output;
    this.converter = idiomConverter(`${symbol(packageName).text}::`);
    for (const { name } of output.types.module.families)
      this.families.set(name, exactSymbol(name, `${symbol(packageName).text}::`));
  }

  /** The idiomatic pass keeps names apart. If another pass has made two alike, the symbol table numbers one. */
  claim(decl: Declaration, namespace: keyof Vocabulary["namespaces"], text: string): Name {
    const { converter, namespaces } = this;
    const name = this.output.naming.symbols.claim({
      namespace: namespaces[namespace],
      text,
      kind: "method",
      decl,
      converter,
    });
    this.exported.push(name);
    return name;
  }

  /** Undefined for what the layer does not have. */
  nameOf(decl: Declaration): Name | undefined {
    return cached(this.names, decl, () => {
      const text = decl.status === Status.IGNORED ? "" : decl.idiom?.name;
      const isFunction = decl.function ?? decl.field ?? decl.macro?.isFunctionLike;
      return text
        ? this.claim(decl, (decl.record ?? decl.enum) ? "type" : isFunction ? "function" : "value", text)
        : undefined;
    });
  }

  familyNamed(name: string): Form | undefined {
    return this.families.get(name);
  }
}
