// The compiler's view of an interface: the code in its %{ %} blocks with all that they include, and the standard
// headers. The C compiler sees these when it compiles the glue, though the interface does not %include them. They are
// read only when a name is found nowhere else, or a declaration written for SWIG has to be checked.
import { basename, resolve } from "node:path";
import { Reporter } from "../../ir/index.ts";
import { keepInputs } from "../../ir/sdk/inputs.ts";
import type { Request } from "./preprocessor/includes.ts";
import { Preprocessor } from "./preprocessor/preprocessor.ts";
import { Role, type Source } from "./preprocessor/sources.ts";
import { readText } from "./preprocessor/text-reader.ts";
import { Kind, type Span, spell, type Token, textAt, tokenAt, within } from "./preprocessor/token.ts";
import { type Item, itemsOf, knownOnly } from "./semantics/stream.ts";
import type { Unit } from "./semantics/unit.ts";

/** Interface files use these types without including their header, because SWIG did not ask for a declaration. */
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

/** The %{ %} blocks that are copied to the top level of the glue, in order. */
function glueBlocks(items: Item[]): Token[] {
  return items.flatMap(({ context, chunk }) => {
    if (chunk.kind !== "directive" || context.role === Role.Known) return [];
    const last = chunk.end - (textAt(chunk, chunk.end - 1) === ";" ? 2 : 1);
    const block = tokenAt(chunk, last);
    return block.kind === Kind.Verbatim && GLUE_SECTION.test(spell(within(chunk, chunk.start, last))) ? [block] : [];
  });
}

/** The files that a block's own #include lines name. One that a macro names is not seen. */
function includesIn(code: string): Request[] {
  const lines = [...code.matchAll(/^\s*#\s*include\s*(?:"([^"\n]*)|<(.*)>)/gm)];
  return lines.map(([, quoted, angled]) => ({ name: quoted ?? angled ?? "", quoted: quoted !== undefined }));
}

export class CompilerView {
  private main: Preprocessor;
  private predefined: string;
  private preprocessor: Preprocessor | undefined;
  private headers = new Set<string>();
  /** The tokens of each text that has been preprocessed. */
  private spans: Span[] = [];
  private allBlocks: Token[] = [];
  /** The blocks that have not been preprocessed yet. */
  private blocks: Token[] = [];

  constructor(main: Preprocessor, predefined: string) {
    this.main = main;
    this.predefined = predefined;
  }

  /** The preprocessor of the input, and then this view's if it has read anything. */
  get preprocessors(): Preprocessor[] {
    return this.preprocessor ? [this.main, this.preprocessor] : [this.main];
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

  /** Takes the %{ %} blocks from among the items of the interface. They are the same in every reading. */
  collect(items: Item[]): void {
    if (this.allBlocks.length > 0) return;
    this.allBlocks = glueBlocks(items);
    this.blocks = [...this.allBlocks];
    // The blocks may never be read here, but the glue needs what they include.
    const { includePath, sources } = this.main.settings;
    for (const { text, at } of this.allBlocks) {
      const found = includesIn(text).map((request) => includePath.find(request, sources.sourceAt(at).path));
      keepInputs(found.flatMap((each) => each?.path ?? []));
    }
  }

  private readBlocks(): void {
    const { sources } = this.main.settings;
    // The block's name starts with the interface's path, so that #include "x.h" looks in that folder first.
    for (const { text, at } of this.blocks.splice(0)) this.read(`${sources.sourceAt(at).path}:%{`, text);
  }

  /**
   * Makes a unit look here for any name that its file scope lacks. Each such lookup adds the declarations of one more
   * block or standard header. When none is left, `afterwards` is called once, and may add more.
   */
  serve(unit: Unit, afterwards?: () => void): void {
    let served = 0;
    let last = afterwards;
    unit.global.fallback = (key) => {
      this.readBlocks();
      const header = STANDARD_HEADERS.find(([pattern]) => pattern.test(key))?.[1];
      if (served === this.spans.length && !this.headers.has(header ?? key)) {
        if (header) this.read("<standard>", `#include <${header}>\n`);
        // An interface may use bool with no declaration. Its own typedef of bool is wrong only if stdbool.h is in use.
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

  /**
   * True if the %{ %} blocks already #include one of these headers, so the glue need not. Any quoted #include counts.
   */
  includesAny(headers: Source[]): boolean {
    const names = new Set(headers.map(({ path }) => basename(path)));
    const included = this.allBlocks.flatMap(({ text }) => includesIn(text));
    if (headers.length === 0 || included.length === 0) return false;
    if (included.some(({ name, quoted }) => quoted || names.has(basename(name)))) return true;
    this.readBlocks();
    return headers.some((header) => this.preprocessor?.read.has(header));
  }

  /** Reads a header as if a block had included it. */
  include({ path }: Source): void {
    this.readBlocks();
    if (!this.headers.has(path)) this.read("<standard>", `#include "${resolve(path)}"\n`);
    this.headers.add(path);
  }

  hasMacro(name: string): boolean {
    this.readBlocks();
    return this.preprocessor?.macros.has(name) ?? false;
  }

  /** Expands tokens with the macros that the blocks define and include. */
  expand(tokens: Token[]): Token[] {
    this.readBlocks();
    return this.preprocessor?.expandAtEnd(tokens) ?? tokens;
  }
}
