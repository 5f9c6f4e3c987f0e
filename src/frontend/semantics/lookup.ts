// What a name, with any scopes and template arguments, refers to.

import {
  Access,
  ancestorsOf,
  Declaration,
  inaccessibleIn,
  namedType,
  spellType,
  Type,
  UNNAMEABLE,
} from "../../../ir/index.ts";
import { Need } from "../ask/inquiry.ts";
import { type Span, spell, textAt } from "../preprocessor/token.ts";
import { tagKey } from "../syntax/declared-names.ts";
import { anglesEnd, type NamePart, type QualifiedName, readName } from "../syntax/names.ts";
import { askedType, confirmedType, settle } from "./cxx/answers.ts";
import { declaredTypeOf } from "./cxx/deduced-types.ts";
import { isVague } from "./cxx/deduction.ts";
import { fullName, globalText } from "./cxx/global-text.ts";
import { specialise } from "./cxx/instantiation.ts";
import { builtinName, libraryEntity, usesStd } from "./cxx/library.ts";
import { Template } from "./cxx/template.ts";
import { ANYWHERE, Argument, type Entity, type Filter, Scope } from "./scope.ts";
import type { DeclarationContext } from "./unit.ts";

export function isType(entity: Entity | undefined): boolean {
  return entity instanceof Declaration
    ? Boolean(entity.typedef ?? entity.record ?? entity.enum)
    : entity instanceof Argument && entity.type !== undefined;
}

const templateOf = (entity: Entity | undefined) =>
  entity instanceof Template ? entity : entity instanceof Argument ? entity.template : undefined;

export const namesTypeOrScope: Filter = (entity) =>
  isType(entity) || entity instanceof Scope || templateOf(entity)?.isFunction === false;

export function typeOfEntity({ unit }: DeclarationContext, entity: Entity | undefined): Type | undefined {
  if (!isType(entity)) return undefined;
  if (!(entity instanceof Declaration)) return (entity as Argument).type;
  const target = entity.typedef?.type;
  // A private typedef gives way to its target, because the glue cannot use it. So does one in a template, such as
  // vector<int>::value_type, which is only a longer name for int.
  // A name in std that turned out to be another class stays, because the names of overloads are made from it.
  const isLocal = unit.typeInfo.find(entity.id)?.isOpaque
    ? target && !(unit.types.byId(target.named)?.record && unit.typeInfo.find(target.named ?? 0)?.isOpaque)
    : entity.access !== Access.PUBLIC || entity.scope.some((name) => name.includes("<"));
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

/**
 * What a name means where it was written. If nothing before it declares it, a later declaration will do, because an
 * interface file may %include its headers in any order. With a `scope`, it is looked for in that one alone.
 */
export function lookUp(context: DeclarationContext, name: string, accepts: Filter, scope?: Scope): Entity | undefined {
  const { position } = context;
  const from = scope ?? context.scope;
  const found = from.visible(name, accepts, !scope, position);
  return found ?? (position === ANYWHERE ? undefined : from.visible(name, accepts, !scope, ANYWHERE));
}

/** What a name means in the enclosing scopes, apart from the file's. */
export function localMeaning(context: DeclarationContext, name: string): Entity | undefined {
  for (let scope = context.scope; scope.parent; scope = scope.parent) {
    const entity = scope.lookup(name, () => true, false, false);
    if (entity) return entity;
  }
  return undefined;
}

const isGuessed = ({ unit }: DeclarationContext, decl: Declaration | undefined) =>
  decl !== undefined && unit.typeInfo.find(decl.id)?.instantiation?.isGuess === true;

/** Whether a member that was found for `owner` comes from its bases, and the compiler may see other bases there. */
function isFromGuessedBase(context: DeclarationContext, owner: Declaration, member: Entity): boolean {
  const decl = member instanceof Template ? member.placeholderDecl : member;
  if (!owner.record?.bases.length || (decl instanceof Declaration && decl.parentId === owner.id)) return false;
  return ancestorsOf(context.unit.types, owner).some((base) => isGuessed(context, base));
}

/** Looks up one part of a qualified name in `holder`, which the parts before it gave, or else in the current scope. */
function step(
  context: DeclarationContext,
  holder: Entity | undefined,
  part: NamePart,
  accepts: Filter,
): Entity | undefined {
  const { types, inquiry } = context.unit;
  if (part.operand) return new Argument("", { type: declaredTypeOf(context, part.operand) });
  const holderType = typeOfEntity(context, holder);
  const owner = holderType && types.byId(types.resolve(holderType).named);
  // What is inside a specialisation that may be the wrong one is not even read. The caller asks the compiler.
  const isUnsure = isGuessed(context, owner);
  const scope = holder && !isUnsure ? scopeOf(context, holder) : undefined;
  const wanted: Filter = part.args ? (entity) => templateOf(entity) !== undefined : accepts;
  const isSearched = !holder || scope !== undefined;
  // The fallback preprocesses the %{ %} blocks, which is slow, so built-in and standard names are tried before it.
  const entity =
    (isSearched ? lookUp(context, part.name, wanted, scope) : undefined) ??
    (holder ? undefined : builtinName(context, part.name)) ??
    libraryEntity(context, holder, part) ??
    (isSearched ? (scope ?? context.scope).lookup(part.name, wanted, !holder) : undefined);
  if (owner && (!entity || isFromGuessedBase(context, owner, entity))) {
    inquiry.doubts++;
    return undefined;
  }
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

/** The type without its pointers and references. */
function innermost(type: Type): Type {
  const inner = type.pointer ?? type.reference ?? type.rvalueReference;
  return inner ? innermost(inner) : type;
}

/** The name for a question. One that we have not found may be in std, or in a base that only the compiler knows. */
function askedName(context: DeclarationContext, name: QualifiedName): string {
  const text = globalText(context, name.span);
  const first = name.parts[0]?.name ?? "";
  if (name.isGlobal || !text.startsWith(first) || /^(std|auto|decltype)$/.test(first)) return text;
  if (lookUp(context, first, () => true) ?? builtinName(context, first)) return text;
  const { types } = context.unit;
  const hasUnknownBase = ({ record }: Declaration) =>
    record?.bases.some(({ type }) => !types.tagOf(type)?.record?.members.length);
  for (let owner = context.owner; owner; owner = types.byId(owner.parentId))
    if ([owner, ...ancestorsOf(types, owner)].some(hasUnknownBase)) return `${fullName(owner)}::${text}`;
  return usesStd(context) ? `std::${text}` : text;
}

function typeInCxx(context: DeclarationContext, name: QualifiedName): Type {
  const { unit } = context;
  const { inquiry } = unit;
  const entity = resolveName(context, name, namesTypeOrScope);
  if (entity instanceof Declaration && unit.typeInfo.find(entity.id)?.isUnsettled) {
    if (inquiry.isInUse) settle(context, entity, askedName(context, name));
    inquiry.doubts += Number(isVague(unit, namedType(entity)));
  }
  const type = typeOfEntity(context, entity);
  if (type && entity instanceof Argument && entity.isGuess) {
    inquiry.doubts++;
    return inquiry.isInUse ? confirmedType(context, askedName(context, name), type, Need.Useful) : type;
  }
  const isSimple = name.parts.length === 1 && !name.parts[0]?.args;
  const unknown = type ? innermost(type).unknown : spell(name.span);
  if (type && (isSimple || unknown === null)) return type;
  if (unknown === "auto") return new Type({ unknown });
  inquiry.doubts++;
  // The whole name is asked, and not the step inside some template at which we gave up, so one answer is enough.
  const isPlain = name.span.end === name.span.start + 1;
  const isKept = type && !type.unknown?.includes(">::");
  const fallback = isKept ? type : new Type({ unknown: isPlain ? unknown : globalText(context, name.span) });
  const asked = inquiry.isInUse
    ? askedType(context, askedName(context, name), innermost(fallback).unknown ?? "")
    : undefined;
  return asked ?? fallback;
}

/** The type that a name stands for, or an unknown type with that spelling. */
export function typeNamed(context: DeclarationContext, name: QualifiedName): Type {
  return context.unit.isCxx ? typeInCxx(context, name) : typeInC(context, name.parts[0]?.name ?? "");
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
