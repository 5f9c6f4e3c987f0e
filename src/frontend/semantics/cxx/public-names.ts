// Finds a way for the glue to name each type that is not public, where a public typedef leads to it. After
//
//   class Index { struct Key; public: typedef std::map<Key, int> Table; };
//
// the map is Index::Table, Key is Index::Table::key_type, and std::vector<Key> is std::vector<Index::Table::key_type>.
import {
  Access,
  childrenOf,
  type Declaration,
  inaccessibleIn,
  isQualified,
  isWanted,
  libraryType,
  namedType,
  Status,
  spellType,
  type Type,
  type TypeTable,
  UNNAMEABLE,
  unqualified,
} from "../../../../ir/index.ts";
import { isSourceName } from "../../../../ir/verify.ts";
import type { Unit } from "../unit.ts";
import { instantiateValues } from "./functions.ts";
import { isOperator } from "./operators.ts";

/** The member types that name what a standard type holds. A tuple has none. */
const HELD_NAMES: Record<string, string[]> = {
  sequence: ["value_type"],
  array: ["value_type"],
  optional: ["value_type"],
  map: ["key_type", "mapped_type"],
  shared: ["element_type"],
  unique: ["element_type"],
};

const isHidden = (types: TypeTable, decl: Declaration) => inaccessibleIn(types, namedType(decl)) !== undefined;

function give(types: TypeTable, decl: Declaration, name: string): void {
  if (isSourceName(name, types.module) && !name.includes(UNNAMEABLE)) decl.publicName = name;
}

/** Names the hidden types in `written`, given that the glue can call that type `name`. */
function nameParts(types: TypeTable, written: Type, name: string): void {
  const type = types.resolve(written, true);
  if (!inaccessibleIn(types, type, true)) return;
  const through = (trait: string) => `std::${trait}<${name}>::type`;
  const referent = type.reference ?? type.rvalueReference;
  const decl = types.byId(type.named);
  if (type.pointer) nameParts(types, type.pointer, through("remove_pointer"));
  else if (referent) nameParts(types, referent, through("remove_reference"));
  else if (type.array) nameParts(types, type.array.element, through("remove_extent"));
  else if (isQualified(type)) nameParts(types, unqualified(type), through("remove_cv"));
  else if (decl) {
    const { kind = "", held = [] } = libraryType(types, type) ?? {};
    for (const [index, each] of held.entries()) {
      const member = HELD_NAMES[kind]?.[index];
      if (member) nameParts(types, each, `${name}::${member}`);
      else if (kind === "tuple") nameParts(types, each, `std::tuple_element<${index}, ${name}>::type`);
    }
    give(types, decl, name);
  }
}

/** The name of a type that is hidden only by what it is made of, or by what it is in, once those have names. */
function derivedName({ types, typeInfo }: Unit, decl: Declaration): string | undefined {
  const { typedef, record, access, sourceName } = decl;
  const holder = typeInfo.find(decl.id)?.holder ?? types.byId(decl.parentId);
  const args = record?.templateArguments ?? [];
  if (typedef && access !== Access.PUBLIC)
    return inaccessibleIn(types, typedef.type) ? undefined : `quaffi::type<${spellType(types, typedef.type)}>`;
  const isBlocked =
    (holder && isHidden(types, holder)) || args.some(({ type }) => type && inaccessibleIn(types, type, true));
  if (access !== Access.PUBLIC || !sourceName || isBlocked) return undefined;
  const spelled = args.map(({ type, text }) => (type ? spellType(types, type, "", { resolved: true }) : text));
  const own = record?.templateName ? `${sourceName.replace(/<.*/, "")}<${spelled.join(", ")}>` : sourceName;
  return [...(holder ? [spellType(types, namedType(holder), "", { bareTags: true })] : decl.scope), own].join("::");
}

/** Binds a private class that a bound typedef names, with the public members that the glue reaches through that name. */
function bindThrough(unit: Unit, { typedef, status }: Declaration): void {
  const decl = typedef && status === Status.BOUND ? unit.types.byId(unit.types.resolve(typedef.type).named) : undefined;
  const isOwn = decl?.record?.defined && !decl.record.templateName && decl.access !== Access.PUBLIC;
  const owner = unit.types.byId(decl?.parentId ?? 0);
  if (!isOwn || !decl.publicName || !owner || !isWanted(owner)) return;
  for (const each of [decl, ...childrenOf(decl)]) {
    const isCallable = !each.function?.isDeleted && !isOperator(each.bindingName);
    if (each !== decl && (each.access !== Access.PUBLIC || each.variable || !isCallable)) continue;
    each.status = each.reason ? Status.UNSUPPORTED : Status.BOUND;
    instantiateValues({ unit }, each);
  }
}

export function findPublicNames(unit: Unit): void {
  const { types, typeInfo, module } = unit;
  // In the order of their making, which puts a type after its parts.
  const all = module.declarations
    .filter((decl) => decl.typedef ?? decl.record ?? decl.enum)
    .sort((a, b) => a.id - b.id);
  /** The names in std that are nested in a hidden type, as the iterator of a map is. They have no parentId to show it. */
  const nested = new Set<Declaration>();
  const hidden = all.filter((decl) => {
    const holder = typeInfo.find(decl.id)?.holder;
    if (holder && (nested.has(holder) || isHidden(types, holder))) nested.add(decl);
    return nested.has(decl) || isHidden(types, decl);
  });
  if (hidden.length === 0) return;
  const isUsable = (decl: Declaration) => !nested.has(decl) && !isHidden(types, decl);
  // Twice, because a typedef may be in a class that only another typedef makes public.
  for (let pass = 0; pass < 2; pass++) {
    for (const decl of all)
      if (decl.typedef && isUsable(decl)) nameParts(types, decl.typedef.type, spellType(types, namedType(decl)));
    for (const decl of hidden) {
      const holder = typeInfo.find(decl.id)?.holder;
      const name =
        decl.publicName || (holder && nested.has(holder) && !holder.publicName) ? undefined : derivedName(unit, decl);
      if (name) give(types, decl, name);
    }
  }
  for (const decl of all) bindThrough(unit, decl);
  for (const decl of nested) if (!decl.publicName) decl.access = Access.PRIVATE;
}
