// Cuts a token stream into its top-level declarations and directives, and tells each scope which names those may
// declare. A declaration is then read when its turn comes, or earlier if one of its names is looked up.

import { Role } from "../preprocessor/sources.ts";
import { Flag, type Span, textAt, tokenAt } from "../preprocessor/token.ts";
import { checkBrackets } from "../syntax/brackets.ts";
import { type Chunk, splitIntoChunks } from "../syntax/chunks.ts";
import { declaredNames } from "../syntax/declared-names.ts";
import { openNamespace, useNamespace } from "./cxx/namespaces.ts";
import { declare } from "./file-scope.ts";
import { beforeInput, orderOfText, Phase, type TextPhase } from "./order.ts";
import { ANYWHERE } from "./scope.ts";
import type { DeclarationContext, Unit } from "./unit.ts";

/** A declaration or a directive at file or namespace scope. */
export interface Item {
  context: DeclarationContext;
  chunk: Chunk;
  /** Reads it, unless that has been done. */
  read(): void;
}

/** The context of top-level text. `at` is its position in a file, and `index` its index in the token stream. */
export function contextOf(
  unit: Unit,
  at: number,
  index: number,
  flags = 0,
  phase: TextPhase = Phase.InPlace,
): DeclarationContext {
  const { role, boundAt, isInterface, bundled } = unit.sources.sourceAt(at);
  const isInline = (flags & Flag.Inline) !== 0;
  const isHandWritten = isInterface && !isInline && !bundled;
  return {
    unit,
    scope: unit.global,
    role,
    order: orderOfText(index, phase, boundAt),
    // What is written for SWIG alone has no place in the compiler's order, and a macro is read where it is used.
    position: !unit.isCxx || (isInterface && !isInline) || phase === Phase.Macro ? ANYWHERE : index,
    isHandWritten,
    isInline,
    inLinkageBlock: false,
    owner: undefined,
    access: undefined,
  };
}

/** A header's typedef of the same name may be read before the class is. */
function noteHandWrittenClass({ scope }: DeclarationContext, chunk: Chunk): void {
  const [keyword, name, next] = [0, 1, 2].map((offset) => textAt(chunk, chunk.start + offset));
  if (!name || !/^(class|struct|union)$/.test(keyword ?? "") || (next !== "{" && next !== ":")) return;
  scope.handWrittenClasses ??= new Set();
  scope.handWrittenClasses.add(name);
}

// translation-unit = (namespace-definition | using-directive | external-declaration | directive)*
/** `adjust` may change an item's context, or drop the item by giving undefined. */
export function itemsOf(
  unit: Unit,
  span: Span,
  adjust: (context: DeclarationContext) => DeclarationContext | undefined = (context) => context,
  scope = unit.global,
): Item[] {
  const items: Item[] = [];
  if (scope === unit.global) checkBrackets(span, unit.sources, unit.reporter);
  for (const chunk of splitIntoChunks(span, unit.isCxx)) {
    const { at, flags } = tokenAt(chunk, chunk.start);
    const context = adjust(contextOf(unit, at, chunk.start, flags));
    if (chunk.kind === "namespace") {
      const [inner, body] = unit.nesting.declaration(at, () => openNamespace(scope, chunk, context?.position));
      for (const item of unit.nesting.declaration(at, () => itemsOf(unit, body, adjust, inner))) items.push(item);
      continue;
    }
    if (!context) continue;
    context.inLinkageBlock = chunk.inLinkageBlock;
    context.scope = scope;
    if (unit.isCxx && useNamespace(context, chunk)) continue;
    let isRead = chunk.kind !== "declaration";
    const read = () => {
      if (isRead) return;
      isRead = true;
      unit.inquiry.apart(() => declare(context, chunk));
    };
    if (unit.isCxx && context.isHandWritten && !isRead) noteHandWrittenClass(context, chunk);
    const { isSuperseded } = unit.sources.sourceAt(at);
    for (const name of isRead ? [] : declaredNames(chunk, unit.isCxx)) {
      if (isSuperseded) context.scope.expectSpare(name, read);
      else context.scope.expect(name, read, context.position);
    }
    items.push({ context, chunk, read });
  }
  return items;
}

/** Changes a context to that of declarations that only give types and values, and are never bound. */
export const knownOnly = (context: DeclarationContext): DeclarationContext => ({
  ...context,
  role: Role.Known,
  order: beforeInput(context.order.index),
  position: ANYWHERE,
  isHandWritten: false,
});
