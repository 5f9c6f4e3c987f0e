// Who refers to what, read from the compiler's assembly output. The linker says only which symbols are missing, and a
// wrapper may need one through inline functions, a vtable or a type's typeinfo.
//
// What follows a label, up to the next label or section, is that label's code or data. Every name in it is a reference.
import { cached } from "../../../../ir/index.ts";

/** .L5 on ELF and COFF, and L5 or LBB0_1 on Mach-O. */
const LOCAL_LABEL = /^\.?L/;
const NEW_SECTION = /^\s*\.(section|text|data|bss)\b/;
const NO_REFERENCES =
  /^\s*(#|;|\/\/|\.(string|asci[iz]|file|ident|loc|globl|weak|hidden|local|type|size|p2align|align|cfi_(?!lsda)))/;
const NAME = /[A-Za-z_.][\w.$]*/g;

export class References {
  /** For each name, the labels whose code or data mentions it. Under "" is what has no label, such as start-up code. */
  private users = new Map<string, Set<string>>();

  constructor(assembly: string) {
    let current = "";
    for (let start = 0, end = 0; end >= 0; start = end + 1) {
      end = assembly.indexOf("\n", start);
      const line = assembly.slice(start, end < 0 ? undefined : end);
      const label = /^([\w.$]+):/.exec(line)?.[1];
      const alias = /^\s*(?:\.set\s+([\w.$]+)\s*,|([\w.$]+)\s*=)\s*([\w.$]+)/.exec(line);
      if (label) {
        // Code runs on into a local label.
        if (current && LOCAL_LABEL.test(label)) this.add(current, label);
        current = label;
      } else if (alias) this.add(alias[1] ?? alias[2] ?? "", alias[3] ?? "");
      else if (NEW_SECTION.test(line)) current = "";
      else if (!NO_REFERENCES.test(line))
        for (const name of line.replace(/^\s*\S+/, "").match(NAME) ?? []) this.add(current, name);
    }
  }

  private add(user: string, name: string): void {
    cached(this.users, name, () => new Set()).add(user);
  }

  isUsed(name: string): boolean {
    return this.users.has(name);
  }

  /** Every label that needs one of the symbols, directly or not, with the nearest such symbol. */
  needing(symbols: readonly string[]): Map<string, string> {
    const found = new Map(symbols.map((symbol) => [symbol, symbol]));
    // A map is walked in the order of its entries, and those that are added meanwhile are walked too.
    for (const [name, symbol] of found)
      for (const user of this.users.get(name) ?? []) if (!found.has(user)) found.set(user, symbol);
    return found;
  }
}
