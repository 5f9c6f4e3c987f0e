// What %include of a header means, given that #include is followed too. SWIG passed over #include, so for it a %include
// was always the first reading of a header, and no other header could undo its macros.
import { basename, extname } from "node:path";
import { cached } from "../../../ir/index.ts";
import type { Lexer } from "./lexer.ts";
import { Macro } from "./macro.ts";
import type { Preprocessor } from "./preprocessor.ts";
import { Role, type Source } from "./sources.ts";

const WORD = /[A-Za-z_$][\w$]*/g;
const CONDITION = /^[ \t]*#[ \t]*(?:el)?if.*/gm;
const DEFINITION = /^[ \t]*#[ \t]*define[ \t]+(\w+)/gm;
const GUARD = /^[ \t]*#[ \t]*(?:ifndef[ \t]+|if[ \t]*![ \t]*defined[ \t(]*)(\w+)\b/m;
const GROUP_END = /^[ \t]*#[ \t]*(?:endif|else|elif)/gm;

const defines = (text: string, name: string | undefined) =>
  [...text.matchAll(DEFINITION)].some(([, defined]) => defined === name);

/** The macro that a header first tests for absence, if it then defines it. Other text may stand outside that #if. */
function guardOf({ text }: Source): string | undefined {
  const name = GUARD.exec(text)?.[1];
  return defines(text, name) ? name : undefined;
}

export class NamedHeaders {
  private preprocessor: Preprocessor;
  /** Goes up at the start and at the end of each %include. */
  private step = 0;
  private firstReadAt = new Map<Source, number>();
  /** The macros that a bound file or an interface file has defined or undefined. */
  private changes = new Map<string, { step: number; reachesText: boolean }>();
  /** The headers with no guard, no tokens and an #error, each with the macros that its %include left defined. */
  private openingHalves = new Map<Source, Macro[]>();
  /** The macros of the opening halves that a header has included during this %include. */
  private borrowed: Macro[] = [];

  constructor(preprocessor: Preprocessor) {
    this.preprocessor = preprocessor;
  }

  private sourceOf({ at }: Macro): Source | undefined {
    return at < 0 ? undefined : this.preprocessor.settings.sources.sourceAt(at);
  }

  private macrosOf(source: Source): Macro[] {
    return [...this.preprocessor.macros.values()].filter((macro) => this.sourceOf(macro) === source);
  }

  noteReading(source: Source): void {
    cached(this.firstReadAt, source, () => this.step);
  }

  /** Call before `source` defines a macro as `macro`, or undefines it. */
  noteChange(source: Source, name: string, macro?: Macro): void {
    if (source.role !== Role.Bound && !source.isInterface) return;
    const earlier = this.preprocessor.macros.get(name);
    if (earlier && macro ? earlier.sameAs(macro) : earlier === macro) return;
    // `#define PACKED` with no body only got a header past SWIG. The header has been read with the real one.
    const isBlanked = earlier !== undefined && macro?.body.length === 0;
    this.changes.set(name, { step: this.step, reachesText: source.isInterface && !isBlanked });
  }

  /**
   * Call when a condition in a header that %include names is false. `#ifndef N` before `#define N 4` was true for SWIG,
   * if only an #include defines N. The header then still binds N, with the value that it has.
   */
  noteDefault(condition: string, { source, offset }: Lexer, at: number): void {
    const { macros, displaced, tokens } = this.preprocessor;
    const name = GUARD.exec(`#${condition}`)?.[1] ?? "";
    const given = macros.get(name);
    if (!given || this.sourceOf(given)?.role === Role.Bound || displaced.has(name)) return;
    GROUP_END.lastIndex = offset;
    if (!defines(source.text.slice(offset, GROUP_END.exec(source.text)?.index), name)) return;
    displaced.set(name, Object.assign(new Macro(name, at), { index: tokens.length }));
  }

  /** Whether a header that #include has read would come out differently with the macros as they are now. */
  private isStale(source: Source): boolean {
    const { read, macros, once } = this.preprocessor;
    const since = this.firstReadAt.get(source) ?? this.step;
    const changed = (text: string) =>
      (text.match(WORD) ?? []).flatMap((word) => this.changes.get(word) ?? []).filter(({ step }) => step > since);
    if (changed(source.text).some(({ reachesText }) => reachesText)) return true;
    if (changed((source.text.match(CONDITION) ?? []).join("\n")).length > 0) return true;
    const isMacroOnly = !read.get(source)?.hasTokens && !source.guard && !once.has(source);
    return isMacroOnly && [...source.text.matchAll(DEFINITION)].some(([, name = ""]) => !macros.has(name));
  }

  /** Takes back a header's macros, and leaves its declarations only for the names that nothing else declares. */
  private supersede(source: Source): void {
    source.isSuperseded = true;
    for (const { name } of this.macrosOf(source)) this.preprocessor.macros.delete(name);
  }

  /** The source to bind for a %include of `source`. It is a new one if the file has to be read again. */
  toBind(source: Source): Source {
    const { read, readers, macros, settings } = this.preprocessor;
    if (source.isInterface || source.role === Role.Bound || readers.some((reader) => reader.source === source))
      return source;
    // Another copy of the header may have been included, with the same guard.
    const guard = macros.get(guardOf(source) ?? "");
    const holder = guard && this.sourceOf(guard);
    const isHeldOff = holder && holder !== source && holder.role !== Role.Bound && !holder.isInterface;
    const isCopy = isHeldOff && guardOf(holder) === guard.name && !holder.path.startsWith("<");
    if (isCopy) this.supersede(holder);
    if (!read.has(source) || !(isCopy || this.isStale(source))) return source;
    this.supersede(source);
    return settings.sources.again(source);
  }

  /** Runs `readHeader`, which reads what a %include names or gives it its new role. */
  include(source: Source, readHeader: () => void): void {
    const { macros, read, pragmas } = this.preprocessor;
    const [isFirst, restorePacking] = [!read.has(source), pragmas.savePacking()];
    this.step++;
    readHeader();
    this.step++;
    for (const macro of this.borrowed.splice(0)) if (!macros.has(macro.name)) macros.set(macro.name, macro);
    if (source.isInterface) return;
    if (source.role === Role.Bound) this.bindParts(source, basename(source.path, extname(source.path)));
    if (!isFirst || source.guard || read.get(source)?.hasTokens || !/^[ \t]*#[ \t]*error\b/m.test(source.text)) return;
    this.openingHalves.set(source, this.macrosOf(source));
    // No closing half will follow this reading.
    restorePacking();
  }

  /**
   * Whether an #error is only the check against nesting in the opening half of a pair of headers, such as begin_code.h,
   * that the interface has included for its macros. Those come back when the closing half has undefined them.
   */
  excusesError(source: Source): boolean {
    const macros = this.openingHalves.get(source);
    if (!macros) return false;
    this.borrowed.push(...macros);
    // The glue would trip the same check.
    source.includeName = "";
    return true;
  }

  /** The compiler's stdint.h only leads on to the C library's, and that to files such as bits/stdint-intn.h. */
  private bindParts(header: Source, stem: string, seen = new Set([header])): void {
    const { read, settings } = this.preprocessor;
    if (!settings.includePath.isSystem(header)) return;
    const { included = [], continuedBy } = read.get(header) ?? {};
    for (const part of included) {
      if (seen.has(part) || (part !== continuedBy && !basename(part.path).startsWith(`${stem}-`))) continue;
      this.preprocessor.promote(part, Role.Bound);
      this.bindParts(part, stem, seen.add(part));
    }
  }
}
