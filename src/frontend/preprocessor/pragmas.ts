// The pragmas of GCC and Clang that change what later text means. These are followed:
//
//   pack, options align, align                      here, for the layout of records
//   redefine_extname                                here, for symbols
//   push_macro, pop_macro                           here, and "once" in text-reader.ts
//   scalar_storage_order, ms_struct, GCC target,    as attributes, in implied-attributes.ts
//   GCC optimize, GCC push_options, GCC pop_options,
//   GCC reset_options, clang attribute
//
// The rest are harmless. They give or mute messages (message, GCC diagnostic, warning, error, poison, system_header,
// dependency, clang deprecated, final, restrict_expansion), guide the code in a function (STDC, omp, acc, GCC ivdep,
// unroll, novector, clang loop, fp, optimize, float_control), or direct the linker of a program (weak, GCC visibility,
// clang section, comment, detect_mismatch). vtordisp and pointers_to_members change only what the C++ glue reaches.
import { append } from "../../../ir/index.ts";
import { ImpliedAttributes } from "./implied-attributes.ts";
import type { Macro } from "./macro.ts";
import { Kind, type Token } from "./token.ts";

export class Pragmas {
  /** The alignment that #pragma pack now allows, or 0. */
  packBytes = 0;
  /** From #pragma SWIG nowarn. */
  readonly silenced: string[] = [];
  /** From #pragma SWIG cpperraswarn, which overrides the flag. */
  errorsAreWarnings: boolean | undefined;
  /** From #pragma redefine_extname: the symbol of each name. */
  readonly externalNames = new Map<string, string>();
  readonly implied: ImpliedAttributes;
  private packs: { label: string | undefined; bytes: number }[] = [];
  private saved = new Map<string, (Macro | undefined)[]>();
  private macros: Map<string, Macro>;
  private stream: readonly Token[];

  /** `stream` is the preprocessor's output, which grows as the pragmas come. */
  constructor(macros: Map<string, Macro>, stream: readonly Token[], lex: (text: string) => Token[]) {
    this.macros = macros;
    this.stream = stream;
    this.implied = new ImpliedAttributes(lex);
  }

  /** Gives a function that brings back the packing that is now in force. */
  savePacking(): () => void {
    const [bytes, packs] = [this.packBytes, [...this.packs]];
    return () => {
      this.packBytes = bytes;
      this.packs = packs;
    };
  }

  /** Whether the compiler expands macros in the pragma. Clang and MSVC do in #pragma pack, and GCC only on macOS. */
  expandsMacros([first, second]: Token[]): boolean {
    if (first?.text === "pack") return ["__clang__", "_MSC_VER", "__APPLE__"].some((name) => this.macros.has(name));
    return first?.text === "redefine_extname" || (first?.text === "clang" && second?.text === "attribute");
  }

  // pragma = pack | align | "redefine_extname" name name | ("push_macro" | "pop_macro") "(" string ")"
  //        | "SWIG" ("nowarn" "=" number ("," number)* | "cpperraswarn" "=" number)
  run(tokens: Token[]): void {
    const [name, ...rest] = tokens;
    const isClang = this.macros.has("__clang__");
    this.implied.run(tokens, this.stream.length, isClang);
    const macro = rest[1]?.text.slice(1, -1) ?? "";
    if (name?.text === "pack") this.pack(rest);
    else if (isClang && (name?.text === "options" ? rest[0] : name)?.text === "align") this.align(rest.at(-1)?.text);
    else if (name?.text === "redefine_extname" && rest[0] && rest[1])
      this.externalNames.set(rest[0].text, rest[1].text);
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

  // align = "options"? "align" "=" ("packed" | "natural" | "native" | "power" | "reset")
  private align(kind = ""): void {
    if (kind === "reset") this.packBytes = this.packs.pop()?.bytes ?? 0;
    if (!/^(packed|natural|native|power)$/.test(kind)) return;
    this.packs.push({ label: undefined, bytes: this.packBytes });
    this.packBytes = kind === "packed" ? 1 : 0;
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
