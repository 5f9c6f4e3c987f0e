// Text that quaffi does not understand is passed on to the glue, which is outside every namespace, class and template.
import { Declaration, qualifiedName, spellType } from "../../../../ir/index.ts";
import { Kind, type Span, spanOf, spell, Token } from "../../preprocessor/token.ts";
import { Argument, type Entity, Scope } from "../scope.ts";
import type { DeclarationContext } from "../unit.ts";
import { Template } from "./template.ts";

/** What a name means in the enclosing scopes, apart from the file's. */
export function localMeaning(context: DeclarationContext, name: string): Entity | undefined {
  for (let scope = context.scope; scope.parent; scope = scope.parent) {
    const entity = scope.lookup(name, () => true, false, false);
    if (entity) return entity;
  }
  return undefined;
}

function fullName({ unit }: DeclarationContext, entity: Entity | undefined): string | undefined {
  if (entity instanceof Argument) return entity.type ? spellType(unit.types, entity.type) : entity.text;
  if (entity instanceof Scope) return entity.path.join("::");
  const decl = entity instanceof Template ? entity.placeholderDecl : entity;
  // In a specialisation, the template's own name stands for that one, and cannot take arguments again.
  const isPlain = decl instanceof Declaration && !decl.record?.templateName && !decl.scope.includes("");
  return isPlain ? qualifiedName(decl) : undefined;
}

/** The tokens with each name in full: in the namespace geo, `sizeof(Point)` becomes `sizeof(geo::Point)`. */
export function spellOutside(context: DeclarationContext, span: Span): string {
  const tokens = span.tokens.slice(span.start, span.end).map((token, i, all) => {
    const isFree = token.kind === Kind.Name && ![".", "->", "::", "template"].includes(all[i - 1]?.text ?? "");
    const text = isFree ? fullName(context, localMeaning(context, token.text)) : undefined;
    return text ? new Token(token.kind, text, token.at, token.flags) : token;
  });
  return spell(spanOf(tokens));
}
