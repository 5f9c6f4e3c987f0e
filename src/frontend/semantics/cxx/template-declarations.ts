// Records the declarations of a template as tokens, for instantiation.ts and %template to read later.
import { markUnsupported, reason } from "../../../../ir/index.ts";
import { type Span, spell, textAt } from "../../preprocessor/token.ts";
import { readTemplateHead } from "../../syntax/template-head.ts";
import { resolveName } from "../lookup.ts";
import type { DeclarationContext } from "../unit.ts";
import { functionTemplateKey, Template } from "./template.ts";

/** `whole` starts at the keyword "template". `isExtension` says that it is in an %extend block. */
export function declareTemplate(context: DeclarationContext, whole: Span, doc: string, isExtension: boolean): void {
  const head = readTemplateHead(whole, context.owner !== undefined);
  if (!head) return;
  const { kind, name, tagName, parameters, constraint, span, at } = head;
  const outer = tagName?.parts.at(-2);
  if (tagName && outer?.args && parameters.length > 0 && !tagName.parts.at(-1)?.args) {
    const parts = [...tagName.parts.slice(0, -2), { name: outer.name }];
    const holder = resolveName(context, { ...tagName, parts }, (entity) => entity instanceof Template);
    if (holder instanceof Template)
      holder.nestedClasses.push({
        name,
        context,
        parameters,
        head: head.head,
        constraint,
        span,
        pattern: outer.args,
        doc,
        isExtension,
      });
    return;
  }
  const pattern = tagName?.parts.at(-1)?.args;
  const key = kind === "function" ? functionTemplateKey(name) : name;
  const bare = tagName && { ...tagName, parts: [...tagName.parts.slice(0, -1), { name }] };
  let template =
    bare && (pattern || bare.parts.length > 1)
      ? resolveName(context, bare, (entity) => entity instanceof Template)
      : context.scope.entity(key);
  if (!(template instanceof Template)) {
    if (bare && bare.parts.length > 1) return;
    const placeholderDecl = context.unit.create(context, name, at);
    markUnsupported(
      placeholderDecl,
      reason("template", "it is a template, and no %template names a specialisation of it"),
    );
    if (kind !== "alias" && kind !== "concept" && !context.unit.sources.sourceAt(at).bundled)
      (context.owner?.record?.members ?? context.unit.module.declarations).push(placeholderDecl);
    template = new Template(name, kind, placeholderDecl);
    context.scope.define(key, template);
  }
  if (pattern && textAt(span, span.end - 2) === "}") {
    const text = (spell(head.head) + spell(pattern)).replace(/\s/g, "");
    if (template.defined.has(text)) return;
    template.defined.add(text);
  }
  const declarations = context.unit.declarationsOf(template);
  // Wherever a member template is defined, it belongs to the scope that first declared it.
  const { scope, owner, access } = declarations[0]?.context ?? context;
  declarations.push({
    context: template.isFunction ? context : { ...context, scope, owner, access },
    parameters,
    head: head.head,
    constraint,
    span,
    pattern,
    doc,
    isExtension,
  });
}
