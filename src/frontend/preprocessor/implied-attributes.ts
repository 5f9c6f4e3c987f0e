// The pragmas that give an attribute to each declaration after them. `#pragma GCC target("avx2")` is
// `__attribute__((target("avx2")))` on every function, until it is popped.
import { countWhile } from "../../../ir/index.ts";
import { Kind, type Token } from "./token.ts";

export type Subject = "function" | "record" | "enum";

interface Implied {
  /** The pragma that it comes from. */
  from: string;
  subject: Subject;
  /** The tokens of `__attribute__((...))`. */
  tokens: Token[];
}

/** The options of `#pragma GCC optimize` that pack a type. */
const PACKING: Record<string, Subject> = { "pack-struct": "record", "short-enums": "enum" };

const stringsOf = (tokens: Token[]) => tokens.filter(({ kind }) => kind === Kind.String).map(({ text }) => text);

export class ImpliedAttributes {
  private current: Implied[] = [];
  /** What was in force from each index in the token stream on. */
  private history: { index: number; implied: Implied[] }[] = [];
  /** What `#pragma GCC push_options` has saved. */
  private saved: Implied[][] = [];
  /** The open regions of `#pragma clang attribute`, innermost last. */
  private regions: { label: string; implied: Implied[] }[] = [];
  private lex: (text: string) => Token[];

  constructor(lex: (text: string) => Token[]) {
    this.lex = lex;
  }

  /** The attributes for a declaration of this kind at an index in the token stream. */
  at(index: number, subject: Subject): Token[][] {
    const { implied = [] } = this.history[countWhile(this.history, (change) => change.index <= index) - 1] ?? {};
    return implied.filter((each) => each.subject === subject).map(({ tokens }) => tokens);
  }

  /** Follows a pragma that stands before the token `index`, if it is one of these and the compiler has it. */
  run(tokens: Token[], index: number, isClang: boolean): void {
    const before = this.current;
    if (isClang) this.runAsClang(tokens);
    else this.runAsGcc(tokens);
    if (this.current !== before) this.history.push({ index, implied: this.current });
  }

  private add(from: string, subject: Subject, attribute: string): void {
    this.current = [...this.current, { from, subject, tokens: this.lex(`__attribute__((${attribute}))`) }];
  }

  private drop(isDropped: (implied: Implied) => boolean): void {
    this.current = this.current.filter((each) => !isDropped(each));
  }

  // gcc-pragma = "scalar_storage_order" ("big-endian" | "little-endian" | "default")
  //            | "GCC" (("target" | "optimize") "("? string ("," string)* ")"? | "push_options" | "pop_options" | "reset_options")
  private runAsGcc([first, second, ...rest]: Token[]): void {
    if (first?.text === "scalar_storage_order") {
      this.drop(({ from }) => from === "order");
      if (second?.text === "big") this.add("order", "record", 'scalar_storage_order("big-endian")');
    }
    if (first?.text !== "GCC") return;
    const isOption = ({ from }: Implied) => from === "options";
    if (second?.text === "target")
      for (const text of stringsOf(rest)) this.add("options", "function", `target(${text})`);
    else if (second?.text === "push_options") this.saved.push(this.current.filter(isOption));
    else if (second?.text === "reset_options") this.drop(isOption);
    else if (second?.text === "pop_options" && this.saved.length > 0) {
      this.drop(isOption);
      this.current = [...this.current, ...(this.saved.pop() ?? [])];
    } else if (second?.text === "optimize") {
      const options = stringsOf(rest).join();
      for (const [, no, name = ""] of options.matchAll(/(no-)?(pack-struct|short-enums)(?=[",])/g)) {
        const subject = PACKING[name] as Subject;
        this.drop((each) => isOption(each) && each.subject === subject);
        if (!no) this.add("options", subject, "packed");
      }
    }
  }

  // clang-pragma = "ms_struct" ("on" | "off" | "reset")
  //              | "clang" "attribute" (name ".")? ("push" | "pop")? ("(" attribute "," "apply_to" "=" token+ ")")?
  private runAsClang(tokens: Token[]): void {
    const texts = tokens.map(({ text }) => text);
    if (texts[0] === "ms_struct") {
      this.drop(({ from }) => from === "ms_struct");
      if (texts[1] === "on") this.add("ms_struct", "record", "ms_struct");
    }
    if (texts[0] !== "clang" || texts[1] !== "attribute") return;
    const [label = "", action] = texts[3] === "." ? [texts[2], texts[4]] : ["", texts[2]];
    if (action === "push") this.regions.push({ label, implied: [] });
    if (action === "pop") {
      const last = this.regions.findLastIndex((region) => region.label === label);
      const [closed] = last < 0 ? [] : this.regions.splice(last, 1);
      this.drop((each) => Boolean(closed?.implied.includes(each)));
    }
    const [open, subjects] = [texts.indexOf("("), texts.indexOf("apply_to")];
    const region = this.regions.at(-1);
    if (open < 0 || subjects < 0 || !region) return;
    for (const subject of ["function", "record", "enum"] as const) {
      if (!texts.includes(subject, subjects)) continue;
      const implied = { from: "attribute", subject, tokens: tokens.slice(open + 1, subjects - 1) };
      region.implied.push(implied);
      this.current = [...this.current, implied];
    }
  }
}
