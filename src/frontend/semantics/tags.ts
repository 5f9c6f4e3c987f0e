// "struct s", "union u" and "enum e": a reference to one, or its definition.
import { childrenOf, type Declaration, namedType, Primitive, Status, Type, tagKeyword } from "../../../ir/index.ts";
import { typeFor } from "../constants/arithmetic.ts";
import { Role } from "../preprocessor/sources.ts";
import { type Span, spell, textAt, tokenAt, within } from "../preprocessor/token.ts";
import { tagKey } from "../syntax/declared-names.ts";
import { docOf } from "../syntax/docs.ts";
import { type QualifiedName, readName } from "../syntax/names.ts";
import type { TagHead } from "../syntax/tag-head.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import { defineClass } from "./cxx/classes.ts";
import { defineEnum } from "./enums.ts";
import { readTypeName } from "./environment.ts";
import { declareTag } from "./incomplete-types.ts";
import { typeNamed } from "./lookup.ts";
import { defineRecord } from "./records.ts";
import { addImplied } from "./type-attributes.ts";
import { contextAt, type DeclarationContext } from "./unit.ts";

/**
 * Finds or declares a C++ tag. `struct s { ... }` and `struct s;` declare it in this scope. `struct s *p` finds it in
 * any enclosing scope, or else declares it in the nearest namespace.
 */
function cxxTag(
  context: DeclarationContext,
  span: Span,
  head: TagHead,
  name: QualifiedName,
  at: number,
): Declaration | Type {
  const [first, second] = name.parts;
  const isPlain = first !== undefined && !second && !first.args && !name.isGlobal;
  if (isPlain && (head.body ?? textAt(span, head.end) === ";")) {
    return (
      context.scope.declarationScope.known(tagKey(first.name)) ?? declareTag(context, head.keyword, first.name, at)
    );
  }
  const type = typeNamed(context, name);
  const found = context.unit.types.byId(context.unit.types.resolve(type).named);
  if (found ?? !isPlain) return found ?? type;
  return declareTag(
    { ...context, scope: context.scope.namespace, owner: undefined, access: undefined },
    head.keyword,
    first?.name ?? "",
    at,
  );
}

/** Gives a record or an enum the body that `head` has. */
export function defineTag(context: DeclarationContext, decl: Declaration, head: TagHead, doc: string): void {
  context.unit.typeInfo.of(decl).hasBody = true;
  context.unit.locate(
    context,
    decl,
    tokenAt({ tokens: head.body?.tokens ?? [], start: 0, end: head.end }, head.name?.start ?? head.start).at,
  );
  decl.doc = doc;
  if (!head.body) return;
  addImplied(context, head.modifiers, [head.body, head.body.end], decl.enum ? "enum" : "record");
  if (decl.enum) defineEnum(context, decl, head, head.body);
  else (context.unit.isCxx ? defineClass : defineRecord)(context, decl, head, head.body);
}

// tag-specifier = tag-keyword qualified-name | record-specifier | class-specifier | enum-specifier
/** The type that a tag specifier names, and also its declaration if this specifier defines it. */
export function readTag(outer: DeclarationContext, span: Span, head: TagHead): [Type, Declaration | undefined] {
  let context = contextAt(outer, head.start);
  const { unit } = context;
  const { keyword, body } = head;
  const name = head.name ? spell(head.name) : "";
  const { at } = tokenAt(span, head.name?.start ?? head.start);
  if (!name && !body) throw new Unreadable(`'${keyword}' has no name, and no body that is closed`, at);
  if (name === "SWIGTYPE") return [new Type({ unknown: keyword === "enum" ? "enum SWIGTYPE" : name }), undefined];
  const earlier =
    head.name &&
    (unit.isCxx
      ? cxxTag(context, span, head, readName(span, head.name.start, true), at)
      : context.scope.known(tagKey(name)));
  if (earlier instanceof Type) return [earlier, undefined];
  const decl = earlier || declareTag(context, keyword, name, at);
  const type = namedType(decl);
  const isSameKind = unit.isCxx ? (keyword === "enum") === (decl.enum !== null) : tagKeyword(decl) === keyword;
  if (!isSameKind) throw new Unreadable(`'${name}' was declared as a ${tagKeyword(decl)} before`, at);
  // `enum e : short;` and `enum class e;` give the enum its integer type before it has a body.
  if (decl.enum && !body && (head.bases || head.isScoped))
    decl.enum.base ??= head.bases ? (readTypeName(context, head.bases) ?? null) : typeFor(Primitive.INT);
  if (!body) return [type, undefined];
  const { hasBody, enclosingScope } = unit.typeInfo.of(decl);
  if (hasBody) {
    // A second definition is ignored. But if it is in a bound file and the first was not, the type is now bound.
    if (context.role === Role.Bound && decl.status === Status.DEPENDENCY) adopt(context, decl, at);
    return [type, undefined];
  }
  if (unit.isCxx)
    context = { ...context, scope: enclosingScope ?? context.scope, owner: unit.types.byId(decl.parentId) };
  defineTag(context, decl, head, docOf(within(span, span.start, head.end)));
  return [type, decl];
}

function adopt(context: DeclarationContext, decl: Declaration, at: number): void {
  for (const each of [decl, ...childrenOf(decl)]) context.unit.locate(context, each, at);
}
