// `quaffi-ir diff`: what differs between two modules. Ids and locations are not compared, so adding a line to a header
// shows only the declaration on that line.
import {
  Access,
  ConstantOrigin,
  childrenOf,
  type Declaration,
  type Directive,
  groupBy,
  kindOf,
  Language,
  Linkage,
  MethodKind,
  type Module,
  qualifiedName,
  RecordKind,
  Status,
  spellType,
  Type,
  TypeTable,
  Value,
} from "../../ir/index.ts";
import type { Palette } from "./colour.ts";
import { headline, spellDirective, spellValue, where } from "./dump.ts";

/** The fields that are not compared as values: ids, locations, and the lists whose items are compared one by one. */
const PASSED_OVER =
  /^(id|location|afterDirective|renamedBy|ignoredBy|directive|within|parentId|typedefId|shortenedFrom|aliasOf|addressOf|failsBy|freedBy|members|enumerators|declarations|directives|files|stages)$/;

/** The optional fields, in which 0 is a value. In any other, 0 means that the field is not set. */
const KEEPS_ZERO = /\.(offsetBits|widthBits|lengthOf|parameter)$/;

function enumAt(path: string): Record<number, string> | undefined {
  if (path.endsWith(".kind")) return path.endsWith("method.kind") ? MethodKind : RecordKind;
  const byField = { status: Status, access: Access, linkage: Linkage, origin: ConstantOrigin, language: Language };
  return byField[path.slice(path.lastIndexOf(".") + 1) as keyof typeof byField];
}

/** The text of every field that is set, by a path such as "function.signature.result". */
function fieldsOf(types: TypeTable, value: unknown, path = "", found = new Map<string, string>()): Map<string, string> {
  if (value instanceof Type) found.set(path, spellType(types, value));
  else if (value instanceof Value) found.set(path, spellValue(value));
  else if (value instanceof Uint8Array) found.set(path, Buffer.from(value).toString("hex"));
  else if (Array.isArray(value)) for (const [i, item] of value.entries()) fieldsOf(types, item, `${path}[${i}]`, found);
  else if (typeof value === "object" && value !== null) {
    const { $unknowns } = value as { $unknowns?: unknown };
    for (const [key, inner] of Object.entries({ ...value, $unknowns }))
      if (!PASSED_OVER.test(key)) fieldsOf(types, inner, path ? `${path}.${key}` : key, found);
  } else if (value || (value === 0 && KEEPS_ZERO.test(path)))
    found.set(path, (typeof value === "number" && enumAt(path)?.[value]) || JSON.stringify(value));
  return found;
}

/**
 * Pairs old items with new ones that have the same first key. Those left over are paired by the next key, and so on.
 */
function paired<T>(olds: readonly T[], news: readonly T[], ...keys: ((item: T, isNew: boolean) => string)[]) {
  const oldOf = new Map<T, T>();
  const unpaired = new Set(olds);
  for (const key of keys) {
    const waiting = groupBy(unpaired, (item) => key(item, false));
    for (const item of news) {
      const old = oldOf.has(item) ? undefined : waiting.get(key(item, true))?.shift();
      if (old === undefined) continue;
      oldOf.set(item, old);
      unpaired.delete(old);
    }
  }
  return { oldOf, removed: [...unpaired] };
}

/** The differences as text, which is empty if there are none. */
export function diff(a: Module, b: Module, paint: Palette): string {
  const [before, after] = [new TypeTable(a), new TypeTable(b)];
  const side = (isNew: boolean) => (isNew ? after : before);
  const lines: string[] = [];
  const line = (mark: "+" | "-" | "~", text: string, place?: string) => {
    const style = ({ "+": "added", "-": "removed", "~": "changed" } as const)[mark];
    lines.push(paint(style, `${mark} ${text}`) + (place ? paint("faint", `  [${place}]`) : ""));
  };
  const changes = (old: object, now: object) => {
    const [was, is] = [fieldsOf(before, old), fieldsOf(after, now)];
    const shown = (path: string, value?: string) => value ?? enumAt(path)?.[0] ?? "(none)";
    return [...new Set([...was.keys(), ...is.keys()])]
      .filter((path) => was.get(path) !== is.get(path))
      .map((path) => paint("plain", `    ${path}: ${shown(path, was.get(path))} -> ${shown(path, is.get(path))}`));
  };
  const compare = (olds: Declaration[], news: Declaration[], owner: string) => {
    const { oldOf, removed } = paired(
      olds,
      news,
      (decl, isNew) => headline(side(isNew), decl),
      (decl) => `${kindOf(decl)} ${qualifiedName(decl)}`,
    );
    for (const decl of removed) line("-", headline(before, decl) + owner, where(a, decl));
    for (const decl of news) {
      const old = oldOf.get(decl);
      const changed = old ? changes(old, decl) : [];
      if (!old || changed.length) line(old ? "~" : "+", headline(after, decl) + owner, where(b, decl));
      lines.push(...changed);
      if (old)
        compare(childrenOf(old), childrenOf(decl), `, in ${qualifiedName(decl) || decl.bindingName || "(anonymous)"}`);
    }
  };

  const ofModule = changes(a, b);
  if (ofModule.length) line("~", `module ${b.name}`);
  lines.push(...ofModule);
  const whole = (directive: Directive, isNew: boolean) => JSON.stringify([...fieldsOf(side(isNew), directive)].sort());
  const { oldOf, removed } = paired(a.directives, b.directives, whole);
  for (const directive of removed) line("-", spellDirective(before, directive), where(a, directive));
  for (const directive of b.directives)
    if (!oldOf.has(directive)) line("+", spellDirective(after, directive), where(b, directive));
  compare(a.declarations, b.declarations, "");
  return lines.map((each) => `${each}\n`).join("");
}
