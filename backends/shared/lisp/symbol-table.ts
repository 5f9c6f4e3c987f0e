// Lisp symbols for C names. Every name is claimed first and spelled last, so that no definition replaces another.
//
// Names that differ only in case are kept apart by bars. Any other clash gives the later name a number, and a warning.
// The name of a trial or a macro always counts as the later one, and gets no warning.
import {
  append,
  cached,
  type Declaration,
  displayName,
  groupBy,
  isUnasked,
  placeOf,
  type StageContext,
  words,
} from "../../../ir/index.ts";
import { isSwigCompat } from "../swig-compat.ts";
import { type Deferred, exactSymbol, type Form, lisp, readerName, symbol } from "./forms.ts";
import { hyphenated, type NameKind } from "./lispify.ts";
import SBCL_SYMBOLS from "./sbcl-symbols.txt";
import STANDARD_SYMBOLS from "./standard-symbols.txt";

export const STANDARD = words(STANDARD_SYMBOLS);
/** What SBCL's CL-USER inherits besides, from packages that are locked. */
const IN_CL_USER = words(SBCL_SYMBOLS);

/** How a name becomes a symbol, where it is not simply read as one. */
export interface Converter {
  form(text: string, request: NameRequest): Form;
  /** The symbol's name, if it can be known here. A user's function runs only in Lisp. */
  result(text: string, request: NameRequest): string | undefined;
  /** Whether the form is a call that Lisp makes as it reads the file. */
  isCalledInLisp?: boolean;
}

export interface NameRequest {
  /** "function", "value" or "type", or an object that stands for one record's slots or one enum's keywords. */
  namespace: string | object;
  text: string;
  kind: NameKind;
  decl: Declaration;
  converter?: Converter | undefined;
  isKeyword?: boolean;
  /** What goes before the symbol, where it is not in the current package. */
  packagePrefix?: string | undefined;
  /** A name that quaffi made up gives way to one from the source. */
  isDerived?: boolean;
}

export class Name implements Deferred {
  readonly request: NameRequest;
  text: string;
  /** Whether its case is kept. */
  isExact = false;
  /** Earlier names that a user's function might turn into the same symbol. */
  rivals: Name[] | undefined;
  private form: Form | undefined;
  /** The text that `converted` was worked out for. */
  private named: string | undefined;
  private converted: string | undefined;

  constructor(request: NameRequest) {
    this.request = request;
    this.text = request.text;
  }

  /** The symbol's name, where it is known. */
  get symbolName(): string | undefined {
    const { converter } = this.request;
    if (this.isExact) return this.text;
    if (this.named !== this.text)
      this.converted = converter ? converter.result(this.text, this.request) : readerName(this.text);
    this.named = this.text;
    return this.converted;
  }

  resolve(): Form {
    this.form ??= this.spelled();
    return this.form;
  }

  private spelled(): Form {
    const { converter, isKeyword, packagePrefix } = this.request;
    if (!converter) return (this.isExact ? exactSymbol : symbol)(this.text, isKeyword ? ":" : packagePrefix);
    const usual = converter.form(this.text, this.request);
    if (!this.rivals?.length) return usual;
    const numbered = converter.form(`${this.text}_${this.rivals.length + 1}`, this.request);
    return lisp`#.(cl:if (cl:member '${usual} '(${this.rivals})) '${numbered} '${usual})`;
  }
}

export class SymbolTable {
  private context: StageContext;
  private isSwigCompat: boolean;
  private claims = new Map<string | object, Name[]>();
  private values = new Set<string>(["T", "NIL", "PI"]);

  constructor(context: StageContext) {
    this.context = context;
    this.isSwigCompat = isSwigCompat(context.types.module);
  }

  claim(request: NameRequest): Name {
    const name = new Name(request);
    append(this.claims, request.namespace, name);
    return name;
  }

  /** Call once, when everything has been claimed. */
  settle(): void {
    for (const [namespace, all] of this.claims) {
      const unasked = all.filter(({ request }) => isUnasked(request.decl));
      // One such as max does not take the place of a standard symbol either.
      for (const name of typeof namespace === "string" ? unasked : [])
        if (STANDARD.has(name.symbolName ?? "") || IN_CL_USER.has(name.symbolName ?? "")) name.text += "_2";
      const distinct = new Set(all.map(({ symbolName }) => symbolName));
      if (distinct.size === all.length && !distinct.has(undefined)) continue;
      const names = all.filter(({ request }) => !isUnasked(request.decl));
      // In SWIG's output the last definition replaced the others, so that is the one that callers mean.
      if (this.isSwigCompat) names.reverse();
      this.separateByCase(names.filter(({ request }) => !request.converter));
      this.keepCaseOfMacros(all.filter(({ request }) => !request.converter));
      this.separateByNumber([
        ...names.filter(({ request }) => !request.isDerived),
        ...names.filter(({ request }) => request.isDerived),
        ...unasked,
      ]);
    }
    for (const name of this.claims.get("value") ?? []) this.values.add(name.symbolName ?? readerName(name.text));
  }

  private separateByCase(names: Name[]): void {
    for (const group of groupBy(names, ({ text }) => readerName(text)).values()) {
      if (group.every(({ text }) => text === group[0]?.text)) continue;
      const keeper = this.isSwigCompat ? (group.find(({ request }) => !request.isDerived) ?? group[0]) : undefined;
      for (const name of group) name.isExact = name !== keeper;
    }
  }

  /** The macro `Area` beside the function `area` is |Area|, and the function keeps its name. */
  private keepCaseOfMacros(names: Name[]): void {
    for (const group of groupBy(names, ({ symbolName }) => symbolName).values()) {
      const macros = group.filter(({ request: { decl } }) => decl.macro || decl.aliasOf);
      for (const name of macros) if (group.some(({ text }) => text !== name.text)) name.isExact = true;
    }
  }

  private separateByNumber(names: Name[]): void {
    const keyOf = (name: Name) => name.symbolName ?? `?${name.text}`;
    const all = new Set(names.map(keyOf));
    const holders = new Map<string, Name>();
    const alike = new Map<string, Name[]>();
    for (const name of names) {
      const holder = holders.get(keyOf(name));
      // A script may still rename one of the two, so Lisp decides when it reads them.
      if (holder && this.isSwigCompat && name.request.converter?.isCalledInLisp && holder.text !== name.text) {
        const rivals = cached(alike, keyOf(name), () => [holder]);
        this.chooseInLisp(name, [...rivals]);
        rivals.push(name);
        continue;
      }
      for (let n = 2; holder && all.has(keyOf(name)); n++) name.text = `${name.request.text}_${n}`;
      if (holder)
        this.warn(
          name,
          `would have the same Lisp name as '${displayName(holder.request.decl)}', and is bound as '${name.text}'`,
        );
      all.add(keyOf(name));
      holders.set(keyOf(name), name);
      if (name.symbolName !== undefined) continue;
      const similar = cached(alike, `${name.request.kind} ${name.text.replaceAll("_", "").toUpperCase()}`, () => []);
      // Choosing in Lisp spoils the lines that scripts read, so -swig-compat does so only where a clash is likely.
      const isLikely = ({ text }: Name) =>
        text.toUpperCase() === name.text.toUpperCase() || hyphenated(text) === hyphenated(name.text);
      const rivals = this.isSwigCompat ? similar.filter(isLikely) : [...similar];
      if (rivals.length) this.chooseInLisp(name, rivals);
      else if (similar[0])
        this.warn(
          name,
          `is like '${similar[0].text}': if the intern function drops underscores, one replaces the other`,
        );
      similar.push(name);
    }
  }

  private chooseInLisp(name: Name, rivals: Name[]): void {
    name.rivals = rivals;
    this.warn(
      name,
      `is like '${rivals[0]?.text}': if the intern function gives both one symbol, it is bound as '${name.text}_${rivals.length + 1}'`,
    );
  }

  private warn({ request }: Name, text: string): void {
    const { reporter, types } = this.context;
    if (isUnasked(request.decl)) return;
    reporter.warn("name-clash", `'${request.isDerived ? request.text : displayName(request.decl)}' ${text}`, {
      place: placeOf(types.module, request.decl),
      help: "choose a name with %rename",
    });
  }

  /** The inherited symbols that would be redefined in a package that uses COMMON-LISP. */
  needingShadow(): string[] {
    const defined = ["function", "value", "type"].flatMap((namespace) =>
      (this.claims.get(namespace) ?? []).map(({ symbolName = "" }) => ({ namespace, symbolName })),
    );
    const inherited = defined.filter(
      ({ namespace, symbolName }) => STANDARD.has(symbolName) || (namespace !== "type" && IN_CL_USER.has(symbolName)),
    );
    return [...new Set(inherited.map(({ symbolName }) => symbolName))];
  }

  /** Variables for a lambda list: distinct, and none of them a constant. An empty name becomes argN. */
  parameters(written: readonly string[]): Deferred[] {
    let symbols: Form[] | undefined;
    const spell = () => {
      const taken = new Set<string>();
      return written.map((given, index) => {
        let text = given || `arg${index}`;
        while (taken.has(readerName(text)) || this.values.has(readerName(text))) text += "_";
        taken.add(readerName(text));
        return symbol(text);
      });
    };
    return written.map((_, index) => ({
      resolve() {
        symbols ??= spell();
        return symbols[index] ?? symbol("arg");
      },
    }));
  }
}
