// Namespaces, and the declarations that start with "using", "namespace" or "template".

import { Declaration, Type } from "../../../../ir/index.ts";
import { LIMITS, LimitError } from "../../limits.ts";
import { Kind, type Span, skipGroup, spell, textAt, tokenAt, within } from "../../preprocessor/token.ts";
import type { Chunk } from "../../syntax/chunks.ts";
import { docOf } from "../../syntax/docs.ts";
import { Modifiers, skipModifiers } from "../../syntax/modifiers.ts";
import { readName } from "../../syntax/names.ts";
import { readTypeName } from "../environment.ts";
import { resolveName, scopeOf } from "../lookup.ts";
import { declareTypedef } from "../ordinary.ts";
import { Scope } from "../scope.ts";
import type { DeclarationContext } from "../unit.ts";
import { declareTemplate } from "./templates.ts";

export function namespaceIn(parent: Scope, name: string): Scope {
  const known = parent.entity(name);
  if (known instanceof Scope) return known;
  const scope = new Scope(parent, "namespace", name);
  parent.define(name, scope);
  return scope;
}

/** The scope of a namespace's definition, and its body. What is in an unnamed one is as good as outside it. */
export function openNamespace(outer: Scope, chunk: Chunk): [Scope, Span] {
  let [scope, isInline, i] = [outer, false, chunk.start];
  for (; textAt(chunk, i) !== "{"; i = skipGroup(chunk, i)) {
    const { kind, text } = tokenAt(chunk, i);
    if (text === "inline") isInline = true;
    else if (kind === Kind.Name && text !== "namespace" && textAt(chunk, i + 1) !== "(") {
      if (scope.path.length >= LIMITS.nesting.most) throw new LimitError(LIMITS.nesting);
      const isNew = !scope.entity(text);
      const inner = namespaceIn(scope, text);
      if (isInline && isNew) scope.alsoSearched.push(() => inner);
      [scope, isInline] = [inner, false];
    }
  }
  return [scope, within(chunk, i + 1, chunk.end - 1)];
}

/** Acts on "using namespace", which has to be in force before any declaration is read on demand. */
export function useNamespace(context: DeclarationContext, chunk: Chunk): boolean {
  if (textAt(chunk, chunk.start) !== "using" || textAt(chunk, chunk.start + 1) !== "namespace") return false;
  // Many headers may each say the same, and finding one namespace goes through all the others.
  if (context.scope.used.has(spell(chunk))) return true;
  context.scope.used.add(spell(chunk));
  let used: Scope | undefined;
  let isLooking = false;
  context.scope.alsoSearched.push(() => {
    if (used || isLooking) return used;
    isLooking = true;
    used = scopeOf(
      context,
      resolveName(context, readName(chunk, chunk.start + 2, true), (entity) => entity instanceof Scope),
    );
    isLooking = false;
    return used;
  });
  return true;
}

/** The type in "using name = type;", or undefined if the span is another kind of using. */
export function aliasedType(context: DeclarationContext, span: Span): Type | undefined {
  const equals = skipModifiers(span, span.start + 2, true);
  if (textAt(span, equals) !== "=") return undefined;
  const target = within(span, equals + 1, span.end - 1);
  return readTypeName(context, target) ?? new Type({ unknown: spell(target) });
}

/** Reads a declaration that C has no counterpart of. False if it is not one. */
export function declareCxxOnly(context: DeclarationContext, chunk: Chunk): boolean {
  const first = skipModifiers(chunk, chunk.start, true);
  const keyword = textAt(chunk, first);
  if (keyword === "template") declareTemplate(context, within(chunk, first, chunk.end), docOf(chunk));
  if (keyword !== "using" && keyword !== "namespace") return keyword === "template";
  const { text: name, at } = tokenAt(chunk, first + 1);
  const type = keyword === "using" ? aliasedType(context, within(chunk, first, chunk.end)) : undefined;
  if (type) {
    const decl = declareTypedef(context, {
      name,
      at,
      type,
      modifiers: new Modifiers(),
      value: undefined,
      width: undefined,
    });
    if (decl) decl.doc = docOf(chunk);
    return true;
  }
  const target = readName(chunk, keyword === "namespace" ? first + 3 : skipModifiers(chunk, first + 1, true), true);
  const entity = resolveName(context, target);
  const alias = keyword === "namespace" ? name : (target.parts.at(-1)?.name ?? "");
  const isFunction = entity instanceof Declaration && entity.function;
  if (entity && !isFunction && !context.scope.entity(alias)) context.scope.define(alias, entity);
  return true;
}
