// What the C compiler will see that the interface does not say: the code in %{ %} blocks with all that it includes,
// and the standard headers. It is read only when a name is found nowhere else.
import { basename, resolve } from "node:path";
import { Reporter } from "../../ir/index.ts";
import { Preprocessor } from "./preprocessor/preprocessor.ts";
import { Role, type Source } from "./preprocessor/sources.ts";
import { readText } from "./preprocessor/text-reader.ts";
import { Kind, type Span, spell, type Token, textAt, tokenAt, within } from "./preprocessor/token.ts";
import { type Item, itemsOf, knownOnly } from "./semantics/stream.ts";
import type { Unit } from "./semantics/unit.ts";

/** Interface files use these types without the header, because SWIG had them built in or took them on trust. */
const STANDARD_HEADERS: [RegExp, string][] = [
  [/^(size_t|ptrdiff_t|wchar_t|max_align_t)$/, "stddef.h"],
  [/^u?int(_least|_fast)?(8|16|32|64|ptr|max)_t$/, "stdint.h"],
  [/^va_list$/, "stdarg.h"],
  [/^(time_t|clock_t)$/, "time.h"],
  [/^((ssize|off|pid|mode|uid|gid|dev|ino|nlink|suseconds)_t|u_(char|short|int|long))$/, "sys/types.h"],
  [/^(socklen|sa_family)_t$/, "sys/socket.h"],
];

/** The directives whose block goes to the top level of the glue. */
const GLUE_SECTION = /^(%(insert\s*\(\s*"?)?(begin|runtime|header|wrapper)\b.*)?$/s;

function glueBlocks(items: Item[]): Token[] {
  return items.flatMap(({ context, chunk }) => {
    if (chunk.kind !== "directive" || context.role === Role.Known) return [];
    const last = chunk.end - (textAt(chunk, chunk.end - 1) === ";" ? 2 : 1);
    const block = tokenAt(chunk, last);
    return block.kind === Kind.Verbatim && GLUE_SECTION.test(spell(within(chunk, chunk.start, last))) ? [block] : [];
  });
}

export class CompilerView {
  private main: Preprocessor;
  private predefined: string;
  private preprocessor: Preprocessor | undefined;
  private headers = new Set<string>();
  private spans: Span[] = [];
  private allBlocks: Token[] = [];
  /** Those that have not been read. */
  private blocks: Token[] = [];

  constructor(main: Preprocessor, predefined: string) {
    this.main = main;
    this.predefined = predefined;
  }

  get packs(): Map<Token, number> | undefined {
    return this.preprocessor?.packs;
  }

  private read(name: string, text: string): void {
    if (!this.preprocessor) {
      this.preprocessor = new Preprocessor({
        ...this.main.settings,
        reporter: new Reporter(),
        isForBinding: false,
        roleOf: () => Role.Known,
      });
      readText(this.preprocessor, "<built-in>", this.predefined);
    }
    const { tokens } = this.preprocessor;
    const start = tokens.length;
    readText(this.preprocessor, name, text);
    this.spans.push({ tokens, start, end: tokens.length });
  }

  /** Takes the %{ %} blocks from among the items of the interface. */
  collect(items: Item[]): void {
    this.allBlocks = glueBlocks(items);
    this.blocks = [...this.allBlocks];
  }

  private readBlocks(): void {
    const { sources } = this.main.settings;
    // The name has the interface's folder, where #include "x.h" looks first.
    for (const { text, at } of this.blocks.splice(0)) this.read(`${sources.sourceAt(at).path}:%{`, text);
  }

  /** Makes the view the last resort of a unit's file scope. `afterwards` may add to the scope when the view runs out. */
  serve(unit: Unit, afterwards?: () => void): void {
    let served = 0;
    let last = afterwards;
    unit.global.fallback = (key) => {
      this.readBlocks();
      const header = STANDARD_HEADERS.find(([pattern]) => pattern.test(key))?.[1];
      if (served === this.spans.length && !this.headers.has(header ?? key)) {
        if (header) this.read("<standard>", `#include <${header}>\n`);
        // An interface may use bool on trust. Its own typedef of bool is wrong only where stdbool.h is really in use.
        const isStandardBool = () => !afterwards || this.main.macros.has("bool") || this.hasMacro("bool");
        if (key === "bool" && isStandardBool()) this.read("<standard>", "#undef bool\ntypedef _Bool bool;\n");
        this.headers.add(header ?? key);
      }
      const span = this.spans[served];
      if (!span) {
        const more = last;
        last = undefined;
        more?.();
        return more !== undefined;
      }
      served++;
      itemsOf(unit, span, knownOnly);
      return true;
    };
  }

  /** Whether the blocks see to the headers, by including one of these or any that is not the system's. */
  includesAny(headers: Source[]): boolean {
    const names = new Set(headers.map(({ path }) => basename(path)));
    const included = this.allBlocks.flatMap(({ text }) => [...text.matchAll(/^\s*#\s*include\s*(?:"|<(.*)>)/gm)]);
    if (headers.length === 0 || included.length === 0) return false;
    if (included.some(([, angled]) => angled === undefined || names.has(basename(angled)))) return true;
    this.readBlocks();
    return headers.some((header) => this.preprocessor?.read.has(header));
  }

  /** Adds a header that the blocks may not include. */
  include({ path }: Source): void {
    this.readBlocks();
    if (!this.headers.has(path)) this.read("<standard>", `#include "${resolve(path)}"\n`);
    this.headers.add(path);
  }

  hasMacro(name: string): boolean {
    this.readBlocks();
    return this.preprocessor?.macros.has(name) ?? false;
  }

  expand(tokens: Token[]): Token[] {
    this.readBlocks();
    return this.preprocessor?.expandAtEnd(tokens) ?? tokens;
  }
}
