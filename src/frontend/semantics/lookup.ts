// What a name, with any scopes and template arguments, refers to.
import {
  Access,
  cached,
  Declaration,
  inaccessibleIn,
  namedType,
  spellType,
  Type,
  UNNAMEABLE,
} from "../../../ir/index.ts";
import { evaluate } from "../constants/expression.ts";
import { type Span, spell, textAt } from "../preprocessor/token.ts";
import { anglesEnd, type NamePart, type QualifiedName, readName } from "../syntax/names.ts";
import { builtinName, libraryEntity } from "./cxx/library.ts";
import { specialise, Template } from "./cxx/templates.ts";
import { environmentAt } from "./environment.ts";
import { Argument, type Entity, type Filter, Scope, tagKey } from "./scope.ts";
import type { Site } from "./unit.ts";

export function isType(entity: Entity | undefined): boolean {
  return entity instanceof Declaration
    ? Boolean(entity.typedef ?? entity.record ?? entity.enum)
    : entity instanceof Argument && entity.type !== undefined;
}

const templateOf = (entity: Entity | undefined) =>
  entity instanceof Template ? entity : entity instanceof Argument ? entity.template : undefined;

const namesTypeOrScope: Filter = (entity) =>
  isType(entity) || entity instanceof Scope || templateOf(entity)?.isFunction === false;

export function typeOfEntity({ unit }: Site, entity: Entity | undefined): Type | undefined {
  if (!isType(entity)) return undefined;
  if (!(entity instanceof Declaration)) return (entity as Argument).type;
  const target = entity.typedef?.type;
  // The glue cannot use a private typedef, and one in a template would only be a longer name for an argument.
  const isLocal = entity.access !== Access.PUBLIC || entity.scope.some((name) => name.includes("<"));
  const isNameable =
    target && isLocal && !inaccessibleIn(unit.types, target) && !spellType(unit.types, target).includes(UNNAMEABLE);
  return isNameable ? target : namedType(entity);
}

/** The scope that `entity::` opens. */
export function scopeOf(site: Site, entity: Entity | undefined): Scope | undefined {
  if (entity instanceof Scope) return entity;
  const type = typeOfEntity(site, entity);
  const tag = type && site.unit.types.tagOf(type);
  return tag && site.unit.bodies.get(tag);
}

function step(site: Site, holder: Entity | undefined, part: NamePart, accepts: Filter): Entity | undefined {
  if (part.operand) {
    const type = evaluate(part.operand, environmentAt(site))?.type;
    return type && new Argument("", { type });
  }
  const scope = holder ? scopeOf(site, holder) : site.scope;
  const wanted: Filter = part.args ? (entity) => templateOf(entity) !== undefined : accepts;
  const lookup = (isThorough: boolean) => scope?.lookup(part.name, wanted, !holder, isThorough);
  // Reading the glue's code takes time, so the names that C++ has built in come before it.
  const entity =
    lookup(false) ??
    (holder ? undefined : builtinName(site, part.name)) ??
    libraryEntity(site, holder, part) ??
    lookup(true);
  const template = templateOf(entity);
  return template && part.args && !template.isFunction ? specialise(site, template, part.args) : entity;
}

export function resolveName(
  site: Site,
  { isGlobal, parts }: QualifiedName,
  accepts: Filter = () => true,
): Entity | undefined {
  let holder: Entity | undefined = isGlobal ? site.unit.global : undefined;
  for (const [index, part] of parts.entries()) {
    holder = step(site, holder, part, index < parts.length - 1 ? namesTypeOrScope : accepts);
    if (!holder) break;
  }
  return holder;
}

export function typeNamed(site: Site, name: QualifiedName): Type {
  if (site.unit.isCxx)
    return typeOfEntity(site, resolveName(site, name, namesTypeOrScope)) ?? new Type({ unknown: spell(name.span) });
  return typeInC(site, name.parts[0]?.name ?? "");
}

/** Types never change, so all uses of a name share one. */
const namedTypes = new WeakMap<Declaration, Type>();

export function typeInC(site: Site, text: string): Type {
  const typedef = site.scope.find(text);
  // SWIG lets a tag stand without its keyword, also in C.
  const decl = typedef?.typedef ? typedef : site.scope.find(tagKey(text));
  return decl ? cached(namedTypes, decl, () => namedType(decl)) : new Type({ unknown: text });
}

/** In an expression, "<" starts template arguments only after the name of a template. Gives the index after the name too. */
export function entityInExpression(site: Site, span: Span, index: number): [Entity | undefined, number] {
  let end = index;
  for (;;) {
    end += textAt(span, end) === "::" ? 2 : 1;
    const entity = resolveName(site, readName({ ...span, end }, index, true));
    const isTemplate =
      templateOf(entity) !== undefined ||
      textAt(span, end - 3) === "std" ||
      (entity instanceof Declaration && entity.record?.templateName);
    const close = isTemplate && textAt(span, end) === "<" ? anglesEnd(span, end) : -1;
    if (close > 0) end = close;
    if (textAt(span, end) !== "::")
      return [close > 0 ? resolveName(site, readName({ ...span, end }, index, true)) : entity, end];
  }
}
