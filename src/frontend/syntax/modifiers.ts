// Modifiers are qualifiers, storage classes, function specifiers and attributes: const, static, inline,
// __attribute__((packed)) and the like. They may stand almost anywhere in a declaration.
import { words } from "../../../ir/index.ts";
import { ATTRIBUTES, type Effect } from "../attributes.ts";
import { closerOf, Kind, type Span, splitAtCommas, textAt, tokenAt, within } from "../preprocessor/token.ts";

export interface SourceAttribute {
  /** Without underscores or a namespace: "packed" for __packed__ and gnu::packed. An asm label is "asm". */
  name: string;
  args: Span | undefined;
}

/** Each spelling of a keyword, with its standard one. */
const synonyms = (table: Record<string, string>) =>
  new Map(Object.entries(table).flatMap(([name, all]) => [...words(all)].map((spelling) => [spelling, name] as const)));

const KEYWORDS = synonyms({
  const: "const __const __const__",
  volatile: "volatile __volatile __volatile__",
  atomic: "_Atomic",
  typedef: "typedef",
  extern: "extern",
  static: "static",
  inline: "inline __inline __inline__ __forceinline",
  thread_local: "_Thread_local __thread thread_local",
  stdcall: "__stdcall _stdcall",
  fastcall: "__fastcall",
  vectorcall: "__vectorcall",
  regcall: "__regcall",
  thiscall: "__thiscall",
  ignored: `register __restrict __restrict__ _Noreturn __extension__ __cdecl _cdecl __ptr64 __unaligned __w64
    _Nullable _Nonnull _Null_unspecified __nullable`,
});
const C_KEYWORDS = synonyms({ ignored: "restrict auto" });
const CXX_KEYWORDS = synonyms({
  constexpr: "constexpr",
  consteval: "consteval",
  virtual: "virtual",
  explicit: "explicit",
  friend: "friend",
  mutable: "mutable",
  ignored: "typename constinit export",
});
const WITH_ARGUMENTS = synonyms({
  list: "__attribute__ __attribute",
  declspec: "__declspec",
  aligned: "_Alignas alignas",
  asm: "asm __asm __asm__",
});

const ALL_WORDS = new Set([KEYWORDS, C_KEYWORDS, CXX_KEYWORDS, WITH_ARGUMENTS].flatMap((table) => [...table.keys()]));

const keywordOf = (text: string, isCxx: boolean) => KEYWORDS.get(text) ?? (isCxx ? CXX_KEYWORDS : C_KEYWORDS).get(text);

// modifier = keyword | "extern" string | "explicit" "(" expression ")" | attribute
/** The index after the modifier at `index`, or `index` when there is none. */
export function modifierEnd(span: Span, index: number, isCxx: boolean): number {
  const { kind, text } = tokenAt(span, index);
  if (kind === Kind.Name && !ALL_WORDS.has(text)) return index;
  if (kind !== Kind.Name)
    return text === "[" && textAt(span, index + 1) === "[" ? Math.max(closerOf(span, index) + 1, index) : index;
  if (textAt(span, index + 1) === "(") {
    if (WITH_ARGUMENTS.has(text) || (isCxx && text === "explicit"))
      return Math.max(closerOf(span, index + 1) + 1, index);
    if (text === "_Atomic") return index;
  }
  if (text === "extern" && tokenAt(span, index + 1).kind === Kind.String) return index + 2;
  return keywordOf(text, isCxx) ? index + 1 : index;
}

export function skipModifiers(span: Span, start: number, isCxx: boolean): number {
  let index = start;
  for (let next = modifierEnd(span, index, isCxx); next > index; next = modifierEnd(span, index, isCxx)) index = next;
  return index;
}

const NONE: readonly never[] = [];

const attributeNamed = (attributes: readonly SourceAttribute[], name: string) =>
  attributes.find((attribute) => attribute.name === name);

export class Modifiers {
  private keywords: readonly string[] = NONE;
  attributes: readonly SourceAttribute[] = NONE;

  has(keyword: string): boolean {
    return this.keywords.includes(keyword);
  }

  attribute(name: string): SourceAttribute | undefined {
    return this.attributes.length ? attributeNamed(this.attributes, name) : undefined;
  }

  /** The first attribute that has this effect on a binding, and for which `holds` does. */
  withEffect(effect: Effect, holds?: (attribute: SourceAttribute) => boolean): SourceAttribute | undefined {
    if (this.attributes.length === 0) return undefined;
    return this.attributes.find((each) => ATTRIBUTES.get(each.name)?.effect === effect && (holds?.(each) ?? true));
  }

  get isEmpty(): boolean {
    return this.keywords.length === 0 && this.attributes.length === 0;
  }

  get qualifiers(): { isConst: boolean; isVolatile: boolean; isAtomic: boolean } {
    return { isConst: this.has("const"), isVolatile: this.has("volatile"), isAtomic: this.has("atomic") };
  }

  /** A copy, to which one declarator's own modifiers can be added. */
  copy(): Modifiers {
    const copy = new Modifiers();
    copy.keywords = this.keywords;
    copy.attributes = this.attributes;
    return copy;
  }

  /**
   * Adds the attributes and calling conventions found after a "*" or "(" in a declarator, as in `(__stdcall *f)`. The
   * qualifiers there belong to the pointer, and are left out.
   */
  absorb(inner: Modifiers): void {
    this.attributes = [...this.attributes, ...inner.attributes];
    this.keywords = [...this.keywords, ...inner.keywords.filter((keyword) => keyword.endsWith("call"))];
  }

  // modifiers = modifier*
  /** Takes in the run of modifiers at `start`, and gives the index after it. */
  read(span: Span, start: number, isCxx: boolean, attributesOnly = false): number {
    let index = start;
    for (let next = modifierEnd(span, index, isCxx); next > index; next = modifierEnd(span, index, isCxx)) {
      const text = textAt(span, index);
      const keyword = keywordOf(text, isCxx);
      if (keyword && attributesOnly) break;
      if (text === "extern" && next === index + 2)
        this.keywords = [...this.keywords, `extern ${textAt(span, index + 1)}`];
      // explicit(false) says nothing. Any other condition is taken to hold.
      const isVoided = text === "explicit" && next === index + 4 && textAt(span, index + 2) === "false";
      if (keyword) this.keywords = isVoided ? this.keywords : [...this.keywords, keyword];
      else
        this.attributes = [
          ...this.attributes,
          ...attributesIn(WITH_ARGUMENTS.get(text), within(span, index + 2, next - 1)),
        ];
      index = next;
    }
    return index;
  }
}

// attribute = "__attribute__" "((" attribute-list "))" | "[[" attribute-list "]]" | "__declspec" "(" attribute-list ")"
//           | ("_Alignas" | "asm") "(" token* ")"
// attribute-list = (name "::")? name ("(" token* ")")? ("," attribute-list)?
/** `inner` is the attribute without its first two tokens and its last. `syntax` is undefined for [[...]]. */
function attributesIn(syntax: string | undefined, inner: Span): SourceAttribute[] {
  if (syntax === "aligned" || syntax === "asm") return [{ name: syntax, args: inner }];
  const list = syntax === "declspec" ? inner : within(inner, inner.start + (syntax ? 1 : 0), inner.end - 1);
  return splitAtCommas(list).map((item) => {
    const nameAt = textAt(item, item.start + 1) === "::" ? item.start + 2 : item.start;
    const name = textAt(item, nameAt).replace(/^__(\w+)__$/, "$1");
    const args = textAt(item, nameAt + 1) === "(" ? within(item, nameAt + 2, item.end - 1) : undefined;
    return { name: name === "align" ? "aligned" : name, args };
  });
}
