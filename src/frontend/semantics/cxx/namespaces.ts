// Namespace definitions and `using namespace`. Both take effect before any declaration is read, because a
// declaration that is read on demand may look a name up through them.

import { LIMITS, LimitError } from "../../limits.ts";
import { type Span, spell, textAt } from "../../preprocessor/token.ts";
import type { Chunk } from "../../syntax/chunks.ts";
import { readName } from "../../syntax/names.ts";
import { readNamespaceHead } from "../../syntax/namespace-head.ts";
import { resolveName, scopeOf } from "../lookup.ts";
import { ANYWHERE, Scope } from "../scope.ts";
import type { DeclarationContext } from "../unit.ts";

/** The scope of a namespace's definition, and its body. An unnamed namespace gets the scope that it is in. */
export function openNamespace(outer: Scope, chunk: Chunk, position?: number): [Scope, Span] {
  const { names, body } = readNamespaceHead(chunk);
  let scope = outer;
  for (const { name, isInline } of names) {
    if (scope.path.length >= LIMITS.nesting.most) throw new LimitError(LIMITS.nesting);
    const isNew = !scope.entity(name);
    const inner = scope.namespaceNamed(name, position);
    if (isInline && isNew) scope.alsoSearched.push(() => inner);
    scope = inner;
  }
  return [scope, body];
}

// using-directive = "using" "namespace" qualified-name ";"
/** False if the chunk is no using-directive. The namespace itself is looked up when it is first searched. */
export function useNamespace(context: DeclarationContext, chunk: Chunk): boolean {
  if (textAt(chunk, chunk.start) !== "using" || textAt(chunk, chunk.start + 1) !== "namespace") return false;
  // Repeats are dropped: many headers say the same, and each lookup goes through every namespace in use.
  if (context.scope.used.has(spell(chunk))) return true;
  context.scope.used.add(spell(chunk));
  let used: Scope | undefined;
  let isLooking = false;
  context.scope.alsoSearched.push((position) => {
    if (context.position !== ANYWHERE && position < context.position) return undefined;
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
