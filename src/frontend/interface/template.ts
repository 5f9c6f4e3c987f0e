// %template: gives a specialisation of a class or a function a name, and binds it.

import {
  Access,
  childrenOf,
  type Declaration,
  Linkage,
  namedType,
  Status,
  signatureKey,
  Trial,
} from "../../../ir/index.ts";
import { Role } from "../preprocessor/sources.ts";
import { spell, textAt } from "../preprocessor/token.ts";
import { constructorName } from "../semantics/cxx/class-traits.ts";
import { isDisabled } from "../semantics/cxx/constraints.ts";
import { deduceResult, hasDeducedResult } from "../semantics/cxx/deduced-types.ts";
import { createFunction, instantiateValues } from "../semantics/cxx/functions.ts";
import { isOperator } from "../semantics/cxx/operators.ts";
import { functionTemplateKey, Template } from "../semantics/cxx/template.ts";
import { bindArguments } from "../semantics/cxx/template-arguments.ts";
import { readDeclaration } from "../semantics/declarators.ts";
import { resolveName, scopeOf, typeNamed } from "../semantics/lookup.ts";
import { orderAfter, Phase } from "../semantics/order.ts";
import { ANYWHERE } from "../semantics/scope.ts";
import type { DeclarationContext } from "../semantics/unit.ts";
import { defineVariable } from "../semantics/variables.ts";
import { skipModifiers } from "../syntax/modifiers.ts";
import { type QualifiedName, readName, splitArguments } from "../syntax/names.ts";
import { expandPacks } from "../syntax/packs.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import type { DirectiveNode } from "./directive-parser.ts";
import { bodyText } from "./extend.ts";
import { readOptions } from "./options.ts";

/** Binds a specialisation with its members, nested types and friends, as if they were declared at the %template. */
function adopt(context: DeclarationContext, decl: Declaration): void {
  const { unit } = context;
  const { function: fn } = decl;
  if (decl.access !== Access.PUBLIC || fn?.isDeleted || (fn && isOperator(decl.bindingName))) return;
  // A nested class may be defined outside its template, and is read only now.
  if (decl.record && !decl.record.defined) {
    const isLate = unit.types.tagOf(namedType(decl))?.record?.defined;
    for (const each of isLate ? [decl, ...childrenOf(decl)] : []) each.trial = Trial.NAMED;
  }
  const { location } = decl;
  unit.locate(
    { ...context, order: orderAfter(context.order, Phase.Specialisation, unit.order.of(decl).index) },
    decl,
    -1,
  );
  decl.location = location;
  instantiateValues(context, decl);
  const nested = decl.record
    ? unit.module.declarations.filter(({ parentId, record }) => parentId === decl.id && !record?.templateName)
    : [];
  for (const inner of [...childrenOf(decl), ...nested, ...(unit.typeInfo.find(decl.id)?.friends ?? [])])
    adopt(context, inner);
}

function nameClass(context: DeclarationContext, decl: Declaration, name: string, at: number): void {
  const { template } = context.unit.typeInfo.of(decl);
  if (template) template.placeholderDecl.status = Status.DEPENDENCY;
  if (!name || decl.bindingName) return;
  decl.bindingName = name;
  template?.named.push(decl);
  adopt(context, decl);
  decl.location = context.unit.location(at);
}

/** The function template of this name, with all its overloads read. */
function functionTemplate(context: DeclarationContext, name: QualifiedName): Template | undefined {
  const key = functionTemplateKey(name.parts.at(-1)?.name ?? "");
  const holder =
    name.parts.length > 1
      ? scopeOf(context, resolveName(context, { ...name, parts: name.parts.slice(0, -1) }))
      : undefined;
  for (let scope = holder ?? context.scope; scope; scope = scope.parent as typeof scope) {
    scope.readPending(key.slice(1));
    for (const used of scope.alsoSearched) used(ANYWHERE)?.readPending(key.slice(1));
  }
  const found = (holder ?? context.scope).lookup(key, () => true, !holder);
  return found instanceof Template ? found : undefined;
}

/** Binds each overload of a function template that takes the arguments. False if none does. */
function nameFunctions(
  context: DeclarationContext,
  template: Template,
  name: QualifiedName,
  bindingName: string,
): boolean {
  const { unit } = context;
  const args = name.parts.at(-1)?.args;
  const given = args ? splitArguments(args) : [];
  const seen = new Set<string>();
  const declarations = unit.declarationsOf(template);
  for (const declaration of declarations) {
    const bound = bindArguments(context, declaration, given);
    if (!bound) continue;
    const { owner } = declaration.context;
    const here = { ...bound.context, role: context.role, order: context.order, inLinkageBlock: false };
    const parsed = readDeclaration(here, expandPacks(declaration.span, bound.packs), owner && [constructorName(owner)]);
    const [declared] = parsed.declared;
    const decl = declared && createFunction(here, declared, parsed);
    // A variable template comes here too. Its initialiser is read as any other is, but it gets no binding.
    if (decl && !decl.function) defineVariable(here, decl, declared);
    const key = decl?.function && signatureKey(unit.types, decl.function.signature);
    if (!decl?.function || !key) continue;
    // A pack's parameters are numbered here, and not in the declaration.
    const names = decl.function.signature.parameters.flatMap(({ name }) => [name, name.replace(/\d+$/, "")]);
    if (declarations.length > 1 && isDisabled(declaration, bound.args.slice(0, given.length), names)) continue;
    if (seen.has(key)) continue;
    seen.add(key);
    decl.doc = declaration.doc;
    if (declaration.isExtension)
      Object.assign(decl.function, { linkage: Linkage.GLUE, body: parsed.body ? bodyText(here, parsed.body) : "" });
    // The glue calls it as name<args>. A constructor has no such syntax, so its arguments are left to deduction.
    else if (!parsed.isSpecialMember)
      decl.sourceName += `${decl.sourceName.endsWith("<") ? " " : ""}<${bound.args.map(({ text }) => text).join(", ")}>`;
    if (declared && hasDeducedResult(declared) && !declaration.isExtension) deduceResult(here, decl);
    if (!parsed.isSpecialMember) decl.bindingName = bindingName;
    if (!parsed.isSpecialMember && decl.function.body) decl.sourceName = bindingName;
    if (bindingName) (owner?.record?.members ?? unit.module.declarations).push(decl);
    instantiateValues(context, decl);
  }
  template.placeholderDecl.status = Status.DEPENDENCY;
  template.isNamed = true;
  return seen.size > 0;
}

// template-directive = "%template" "(" name? ")" tag-keyword? qualified-name ";"
export function nameSpecialisation(context: DeclarationContext, node: DirectiveNode): void {
  const { unit } = context;
  const { span, at } = node.first("Name") ?? node;
  const start = skipModifiers(span, span.start, true);
  const name = readName(span, /^(class|struct|union)$/.test(textAt(span, start)) ? start + 1 : start, true);
  const bindingName = readOptions(node).values[0] ?? "";
  const report = (text: string, help?: string) => {
    if (context.role === Role.Bound)
      unit.reporter.warn("unmatched-template", `%template of '${spell(span)}' binds nothing: ${text}`, {
        place: unit.sources.place(at),
        help,
      });
  };
  const template = functionTemplate(context, name);
  const decl =
    template && unit.declarationsOf(template)[0]?.context.owner?.sourceName !== name.parts.at(-1)?.name
      ? undefined
      : unit.types.tagOf(typeNamed(context, name));
  try {
    if (decl?.record?.templateName && decl.record.defined) nameClass(context, decl, bindingName, at);
    else if (template) {
      if (!nameFunctions(context, template, name, bindingName))
        report("no template of that name takes these arguments");
    } else if (decl?.scope[0] === "std") {
      if (bindingName) report("its members are not declared", `%include <std_${constructorName(decl)}.i>`);
    } else report(decl ? "its definition was not found" : "there is no such template");
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    report(error.reason.text, error.reason.help || undefined);
  }
}
