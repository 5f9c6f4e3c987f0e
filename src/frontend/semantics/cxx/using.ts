// The declarations that only C++ has, which start with "using", "namespace" or "template".

import { Declaration, Type } from "../../../../ir/index.ts";
import { type Span, spell, textAt, tokenAt, within } from "../../preprocessor/token.ts";
import type { Chunk } from "../../syntax/chunks.ts";
import { docOf } from "../../syntax/docs.ts";
import { Modifiers, skipModifiers } from "../../syntax/modifiers.ts";
import { readName } from "../../syntax/names.ts";
import { readTypeName } from "../environment.ts";
import { resolveName, typeNamed } from "../lookup.ts";
import { Argument } from "../scope.ts";
import { declareTypedef } from "../typedefs.ts";
import type { DeclarationContext } from "../unit.ts";
import { declareTemplate } from "./template-declarations.ts";

// alias-declaration = "using" name attribute* "=" type-name ";"
/** The type after the "=". Undefined if the span is another kind of using. */
export function aliasedType(context: DeclarationContext, span: Span): Type | undefined {
  const equals = skipModifiers(span, span.start + 2, true);
  if (textAt(span, equals) !== "=") return undefined;
  const target = within(span, equals + 1, span.end - 1);
  return readTypeName(context, target) ?? new Type({ unknown: spell(target) });
}

// cxx-only-declaration = template-declaration | alias-declaration | "using" qualified-name ";"
//                      | "namespace" name "=" qualified-name ";"
/** False if the chunk is none of these. `isExtension` says that it is in an %extend block. */
export function declareCxxOnly(context: DeclarationContext, chunk: Chunk, isExtension = false): boolean {
  const first = skipModifiers(chunk, chunk.start, true);
  const keyword = textAt(chunk, first);
  if (keyword === "template") declareTemplate(context, within(chunk, first, chunk.end), docOf(chunk), isExtension);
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
  const isTypename = textAt(chunk, first + 1) === "typename";
  const found = resolveName(context, target);
  const entity = found ?? (isTypename ? new Argument("", { type: typeNamed(context, target) }) : undefined);
  const alias = keyword === "namespace" ? name : (target.parts.at(-1)?.name ?? "");
  const isFunction = entity instanceof Declaration && entity.function;
  if (entity && !isFunction && !context.scope.entity(alias)) context.scope.define(alias, entity);
  return true;
}
