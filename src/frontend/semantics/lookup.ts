// What a name, with any scopes and template arguments, refers to.

import { Access, Declaration, inaccessibleIn, namedType, spellType, Type, UNNAMEABLE } from "../../../ir/index.ts";
import { evaluate } from "../constants/expression.ts";
import { type Span, spell, textAt } from "../preprocessor/token.ts";
import { tagKey } from "../syntax/declared-names.ts";
import { anglesEnd, type NamePart, type QualifiedName, readName } from "../syntax/names.ts";
import { specialise } from "./cxx/instantiation.ts";
import { builtinName, libraryEntity } from "./cxx/library.ts";
import { spellOutside } from "./cxx/outside-spelling.ts";
import { Template } from "./cxx/template.ts";
import { environmentAt } from "./environment.ts";
import { Argument, type Entity, type Filter, Scope } from "./scope.ts";
import type { DeclarationContext } from "./unit.ts";

export function isType(entity: Entity | undefined): boolean {
  return entity instanceof Declaration
    ? Boolean(entity.typedef ?? entity.record ?? entity.enum)
    : entity instanceof Argument && entity.type !== undefined;
}

const templateOf = (entity: Entity | undefined) =>
  entity instanceof Template ? entity : entity instanceof Argument ? entity.template : undefined;

const namesTypeOrScope: Filter = (entity) =>
  isType(entity) || entity instanceof Scope || templateOf(entity)?.isFunction === false;

export function typeOfEntity({ unit }: DeclarationContext, entity: Entity | undefined): Type | undefined {
  if (!isType(entity)) return undefined;
  if (!(entity instanceof Declaration)) return (entity as Argument).type;
  const target = entity.typedef?.type;
  // A private typedef gives way to its target, because the glue cannot use it. So does one in a template, such as
  // vector<int>::value_type, which is only a longer name for int.
  const isLocal = entity.access !== Access.PUBLIC || entity.scope.some((name) => name.includes("<"));
  const isNameable =
    target && isLocal && !inaccessibleIn(unit.types, target) && !spellType(unit.types, target).includes(UNNAMEABLE);
  return isNameable ? target : namedType(entity);
}

/** The scope that `entity::` opens. */
export function scopeOf(context: DeclarationContext, entity: Entity | undefined): Scope | undefined {
  if (entity instanceof Scope) return entity;
  const type = typeOfEntity(context, entity);
  const tag = type && context.unit.types.tagOf(type);
  return tag && context.unit.typeInfo.of(tag).memberScope;
}

/** Looks up one part of a qualified name in `holder`, which the parts before it gave, or else in the current scope. */
function step(
  context: DeclarationContext,
  holder: Entity | undefined,
  part: NamePart,
  accepts: Filter,
): Entity | undefined {
  if (part.operand) {
    const type = evaluate(part.operand, environmentAt(context))?.type;
    return type && new Argument("", { type });
  }
  const scope = holder ? scopeOf(context, holder) : context.scope;
  const wanted: Filter = part.args ? (entity) => templateOf(entity) !== undefined : accepts;
  const lookup = (usesFallback: boolean) => scope?.lookup(part.name, wanted, !holder, usesFallback);
  // The fallback preprocesses the %{ %} blocks, which is slow, so built-in and standard names are tried before it.
  const entity =
    lookup(false) ??
    (holder ? undefined : builtinName(context, part.name)) ??
    libraryEntity(context, holder, part) ??
    lookup(true);
  const template = templateOf(entity);
  return template && part.args && !template.isFunction ? specialise(context, template, part.args) : entity;
}

export function resolveName(
  context: DeclarationContext,
  { isGlobal, parts }: QualifiedName,
  accepts: Filter = () => true,
): Entity | undefined {
  let holder: Entity | undefined = isGlobal ? context.unit.global : undefined;
  for (const [index, part] of parts.entries()) {
    holder = step(context, holder, part, index < parts.length - 1 ? namesTypeOrScope : accepts);
    if (!holder) break;
  }
  return holder;
}

/** The type that a name stands for, or an unknown type with that spelling. */
export function typeNamed(context: DeclarationContext, name: QualifiedName): Type {
  if (!context.unit.isCxx) return typeInC(context, name.parts[0]?.name ?? "");
  const type = typeOfEntity(context, resolveName(context, name, namesTypeOrScope));
  const isPlain = name.span.end === name.span.start + 1;
  return type ?? new Type({ unknown: isPlain ? spell(name.span) : spellOutside(context, name.span) });
}

export function typeInC(context: DeclarationContext, text: string): Type {
  const typedef = context.scope.find(text);
  // SWIG lets a tag stand without its keyword, also in C.
  const decl = typedef?.typedef ? typedef : context.scope.find(tagKey(text));
  if (!decl) return new Type({ unknown: text });
  const info = context.unit.typeInfo.of(decl);
  info.type ??= namedType(decl);
  return info.type;
}

/**
 * What the name at `index` refers to, and the index after it. In an expression, "<" starts template arguments only
 * after the name of a template, so each part is looked up before the next is read.
 */
export function entityInExpression(
  context: DeclarationContext,
  span: Span,
  index: number,
): [Entity | undefined, number] {
  let end = index;
  for (;;) {
    end += textAt(span, end) === "::" ? 2 : 1;
    const entity = resolveName(context, readName({ ...span, end }, index, true));
    const isTemplate =
      templateOf(entity) !== undefined ||
      textAt(span, end - 3) === "std" ||
      (entity instanceof Declaration && entity.record?.templateName);
    const close = isTemplate && textAt(span, end) === "<" ? anglesEnd(span, end) : -1;
    if (close > 0) end = close;
    if (textAt(span, end) !== "::")
      return [close > 0 ? resolveName(context, readName({ ...span, end }, index, true)) : entity, end];
  }
}
