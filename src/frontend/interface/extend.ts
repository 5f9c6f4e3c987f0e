// %extend: functions and attributes that the glue adds to a record.

import {
  Access,
  ConstantDecl,
  ConstantOrigin,
  type Declaration,
  Linkage,
  Status,
  spellType,
  Type,
  VariableDecl,
} from "../../../ir/index.ts";
import { evaluate } from "../constants/expression.ts";
import { Role } from "../preprocessor/sources.ts";
import { Kind, type Span, spanOf, spell, Token, textAt } from "../preprocessor/token.ts";
import { valueFrom } from "../semantics/constant-values.ts";
import { constructorName } from "../semantics/cxx/class-traits.ts";
import { createFunction } from "../semantics/cxx/functions.ts";
import { Template } from "../semantics/cxx/template.ts";
import { declareCxxOnly } from "../semantics/cxx/using.ts";
import { readDeclaration } from "../semantics/declarators.ts";
import { environmentAt } from "../semantics/environment.ts";
import { localMeaning, resolveName, typeNamed, typeOfEntity } from "../semantics/lookup.ts";
import { compareOrder, laterOf, orderAfter, orderBefore, Phase } from "../semantics/order.ts";
import type { Declared, ParsedDeclaration } from "../semantics/parsed-declaration.ts";
import { Argument } from "../semantics/scope.ts";
import { declareTypedef } from "../semantics/typedefs.ts";
import { contextAt, type DeclarationContext } from "../semantics/unit.ts";
import { createUnreadable } from "../semantics/unreadable-declarations.ts";
import { splitIntoChunks } from "../syntax/chunks.ts";
import { docOf } from "../syntax/docs.ts";
import { readName } from "../syntax/names.ts";
import { isTagKeyword } from "../syntax/tag-head.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import type { DirectiveNode } from "./directive-parser.ts";

/**
 * The text of a method's body for the glue. The glue defines it outside the class, so template parameters and the
 * class's own type names are replaced with what they stand for.
 */
export function bodyText(context: DeclarationContext, body: Span): string {
  const { unit } = context;
  const tokens = body.tokens.slice(body.start, body.end).map((token, i, all) => {
    const isFree = unit.isCxx && token.kind === Kind.Name && ![".", "->", "::"].includes(all[i - 1]?.text ?? "");
    const entity = isFree ? localMeaning(context, token.text) : undefined;
    const isTemplateId = all[i + 1]?.text === "<";
    const type = isTemplateId ? undefined : typeOfEntity(context, entity);
    const text = type ? spellType(unit.types, type) : entity instanceof Argument ? entity.text : undefined;
    if (text === undefined) return token;
    return new Token(
      token.kind,
      type && /[*&([]|^\w+ \w/.test(text) ? `quaffi::type<${text}>` : text,
      token.at,
      token.flags,
    );
  });
  return spell(spanOf(tokens), true);
}

/** A method, a constant or an attribute that the block declares. */
function member(context: DeclarationContext, declared: Declared, parsed: ParsedDeclaration): Declaration {
  const { name, at, type, modifiers, value } = declared;
  if (type.function) {
    const decl = createFunction(context, declared, parsed);
    if (decl.function)
      Object.assign(decl.function, { linkage: Linkage.GLUE, body: parsed.body ? bodyText(context, parsed.body) : "" });
    if (decl.function?.method) decl.function.method.isVirtual = false;
    return decl;
  }
  const decl = context.unit.create(context, name, at);
  const operand = value && evaluate(value, environmentAt(context));
  if (value)
    decl.constant = new ConstantDecl({
      type,
      value: operand && valueFrom(context.unit, operand, type),
      origin: ConstantOrigin.DIRECTIVE,
      expression: spell(value),
    });
  else decl.variable = new VariableDecl({ type, linkage: Linkage.GLUE, isStaticMember: modifiers.has("static") });
  return decl;
}

function addMembers(outer: DeclarationContext, target: Declaration, block: Span, writtenName: string): void {
  const { unit } = outer;
  const members = target.record?.members ?? [];
  // An %extend of a template, or inside one, applies to each specialisation that %template has named.
  const isNamed = Boolean(target.record?.templateName) && target.status !== Status.DEPENDENCY;
  if (outer.role !== Role.Bound && !isNamed) return;
  const order = isNamed
    ? orderAfter(laterOf(unit.order.of(target), outer.order), Phase.Extension, block.start)
    : outer.order;
  // The directives of an %extend that comes before the %template apply to the class's own members too.
  const directiveOrder =
    isNamed && compareOrder(outer.order, unit.order.of(target)) < 0 ? orderBefore(unit.order.of(target)) : order;
  const context: DeclarationContext = {
    ...outer,
    role: Role.Bound,
    order,
    scope: unit.typeInfo.of(target).memberScope ?? outer.scope,
    owner: target,
    access: undefined,
  };
  if (target.status === Status.DEPENDENCY && !target.record?.defined)
    unit.locate(context, target, block.tokens[block.start - 1]?.at ?? -1);
  const constructors = [
    writtenName,
    constructorName(target),
    target.bindingName,
    unit.types.byId(target.record?.typedefId ?? 0)?.sourceName ?? "",
  ];
  for (const chunk of splitIntoChunks(block, unit.isCxx)) {
    const here = contextAt(context, chunk.start);
    try {
      if (chunk.kind === "directive")
        unit.hooks.directive(contextAt({ ...context, order: directiveOrder }, chunk.start), chunk, target);
      else if (unit.isCxx && /^(template|using)$/.test(textAt(chunk, chunk.start))) {
        declareCxxOnly(here, chunk, true);
      } else if (chunk.kind === "declaration") {
        const parsed = readDeclaration(here, chunk, constructors);
        for (const declared of parsed.declared.filter((each) => each.name)) {
          if (declared.modifiers.has("typedef")) declareTypedef({ ...here, access: Access.PRIVATE }, declared);
          else members.push(Object.assign(member(here, declared, parsed), { doc: docOf(chunk) }));
        }
      }
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      members.push(createUnreadable(here, chunk, error));
    }
  }
}

// extend-directive = "%extend" (tag-keyword? qualified-name)? "{" (member-declaration | directive)* "}"
export function extend(context: DeclarationContext, node: DirectiveNode, holder: Declaration | undefined): void {
  const { unit } = context;
  const [span, block] = [node.first("Name")?.span, node.first("Code")];
  const name =
    span && readName(span, span.start + Number(isTagKeyword(textAt(span, span.start), unit.isCxx)), unit.isCxx);
  const template = name && unit.isCxx ? resolveName(context, name, (entity) => entity instanceof Template) : undefined;
  const target = unit.types.tagOf(name ? typeNamed(context, name) : new Type({ named: holder?.id ?? 0 }));
  const targets = template instanceof Template ? template.named : target?.record ? [target] : undefined;
  if (!targets && context.role === Role.Bound) {
    unit.reporter.warn("unmatched-extend", `%extend of '${span ? spell(span) : ""}' matches no struct or class`, {
      place: unit.sources.place(node.at),
    });
  }
  for (const each of block ? (targets ?? []) : [])
    addMembers(context, each, (block as DirectiveNode).inside, name?.parts.at(-1)?.name ?? "");
}
