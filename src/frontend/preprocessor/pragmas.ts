// The pragmas that change what later text means, such as #pragma pack. Any other is ignored.
import { append } from "../../../ir/index.ts";
import type { Macro } from "./macro.ts";
import { Kind, type Token } from "./token.ts";

export class Pragmas {
  /** The alignment that #pragma pack now allows, or 0. */
  packBytes = 0;
  /** From #pragma SWIG nowarn. */
  readonly silenced: string[] = [];
  /** From #pragma SWIG cpperraswarn, which overrides the flag. */
  errorsAreWarnings: boolean | undefined;
  private packs: { label: string | undefined; bytes: number }[] = [];
  private saved = new Map<string, (Macro | undefined)[]>();
  private macros: Map<string, Macro>;

  constructor(macros: Map<string, Macro>) {
    this.macros = macros;
  }

  // pragma = pack | ("push_macro" | "pop_macro") "(" string ")"
  //        | "SWIG" ("nowarn" "=" number ("," number)* | "cpperraswarn" "=" number)
  run([name, ...rest]: Token[]): void {
    const macro = rest[1]?.text.slice(1, -1) ?? "";
    if (name?.text === "pack") this.pack(rest);
    else if (name?.text === "push_macro") append(this.saved, macro, this.macros.get(macro));
    else if (name?.text === "pop_macro" && this.saved.get(macro)?.length) {
      const saved = this.saved.get(macro)?.pop();
      if (saved) this.macros.set(macro, saved);
      else this.macros.delete(macro);
    } else if (name?.text === "SWIG" && rest[0]?.text === "nowarn") {
      this.silenced.push(...rest.filter(({ kind }) => kind === Kind.Number).map(({ text }) => text));
    } else if (name?.text === "SWIG" && rest[0]?.text === "cpperraswarn")
      this.errorsAreWarnings = rest[2]?.text !== "0";
  }

  // pack = "pack" "(" (number | ("push" | "pop") ("," name)? ("," number)?)? ")"
  private pack(tokens: Token[]): void {
    const [action, label] = tokens.filter(({ kind }) => kind === Kind.Name).map(({ text }) => text);
    const number = tokens.find(({ kind }) => kind === Kind.Number);
    const bytes = Number.parseInt(number?.text ?? "0", 10);
    if (![0, 1, 2, 4, 8, 16].includes(bytes)) return;
    if (action === "push") this.packs.push({ label, bytes: this.packBytes });
    if (action === "pop") {
      const labelled = this.packs.findLastIndex((entry) => label !== undefined && entry.label === label);
      this.packBytes = this.packs.splice(labelled)[0]?.bytes ?? this.packBytes;
    }
    if (number || action === undefined) this.packBytes = bytes;
  }
}
