// %template: gives a specialisation of a class or a function a name, and binds it.

import { Access, childrenOf, type Declaration, Linkage, Status, signatureKey } from "../../../ir/index.ts";
import { Role } from "../preprocessor/sources.ts";
import { spell, textAt, tokenAt } from "../preprocessor/token.ts";
import { constructorName, friends } from "../semantics/cxx/classes.ts";
import { createFunction, instantiateValues } from "../semantics/cxx/functions.ts";
import { isOperator } from "../semantics/cxx/operators.ts";
import { bind, functionTemplateKey, origins, Template } from "../semantics/cxx/templates.ts";
import { readDeclaration } from "../semantics/declarators.ts";
import { resolveName, scopeOf, typeNamed } from "../semantics/lookup.ts";
import { type Site, Unreadable } from "../semantics/unit.ts";
import { skipModifiers } from "../syntax/modifiers.ts";
import { type QualifiedName, readName, splitArguments } from "../syntax/names.ts";
import { expandPacks } from "../syntax/packs.ts";
import { bodyText, extensionTemplates } from "./extend.ts";
import { readOptions } from "./options.ts";
import type { Part } from "./parts.ts";

/** Gives a specialisation and all that is in it the place and the status of the %template. */
function adopt(site: Site, decl: Declaration): void {
  const { unit } = site;
  const { location, function: fn } = decl;
  if (decl.access !== Access.PUBLIC || fn?.isDeleted || (fn && isOperator(decl.bindingName))) return;
  unit.settle({ ...site, order: [site.order[0] + 0.25, unit.orderOf(decl)[1]] }, decl, -1);
  decl.location = location;
  instantiateValues(site, decl);
  const nested = decl.record
    ? unit.module.declarations.filter(({ parentId, record }) => parentId === decl.id && !record?.templateName)
    : [];
  for (const inner of [...childrenOf(decl), ...nested, ...(friends.get(decl) ?? [])]) adopt(site, inner);
}

function nameClass(site: Site, decl: Declaration, name: string, at: number): void {
  const template = origins.get(decl);
  if (template) template.notice.status = Status.DEPENDENCY;
  if (!name || decl.bindingName) return;
  decl.bindingName = name;
  template?.named.push(decl);
  adopt(site, decl);
  decl.location = site.unit.location(at);
}

function functionTemplate(site: Site, name: QualifiedName): Template | undefined {
  const key = functionTemplateKey(name.parts.at(-1)?.name ?? "");
  const holder =
    name.parts.length > 1 ? scopeOf(site, resolveName(site, { ...name, parts: name.parts.slice(0, -1) })) : undefined;
  for (let scope = holder ?? site.scope; scope; scope = scope.parent as typeof scope) {
    scope.readPending(key.slice(1));
    for (const used of scope.extended) used()?.readPending(key.slice(1));
  }
  const found = (holder ?? site.scope).lookup(key, () => true, !holder);
  return found instanceof Template ? found : undefined;
}

/** Whether any overload of the template took the arguments. */
function nameFunctions(site: Site, template: Template, name: QualifiedName, bindingName: string): boolean {
  const { unit } = site;
  const args = name.parts.at(-1)?.args;
  const seen = new Set<string>();
  for (const form of template.forms) {
    const bindings = bind(site, form, args ? splitArguments(args) : []);
    if (!bindings) continue;
    const { owner } = form.site;
    const here = { ...bindings.site, role: site.role, order: site.order, inLinkageBlock: false };
    const reading = readDeclaration(here, expandPacks(form.span, bindings.packs), owner && [constructorName(owner)]);
    const [declared] = reading.declared;
    const decl = declared && createFunction(here, declared, reading);
    const key = decl?.function && signatureKey(unit.types, decl.function.signature);
    if (!decl?.function || !key || seen.has(key)) continue;
    seen.add(key);
    decl.doc = form.doc;
    if (extensionTemplates.has(tokenAt(form.span, form.span.start)))
      Object.assign(decl.function, { linkage: Linkage.GLUE, body: reading.body ? bodyText(here, reading.body) : "" });
    // The arguments of a constructor can only be deduced.
    else if (!reading.isSpecial)
      decl.sourceName += `${decl.sourceName.endsWith("<") ? " " : ""}<${bindings.args.map(({ text }) => text).join(", ")}>`;
    if (!reading.isSpecial) decl.bindingName = bindingName;
    if (!reading.isSpecial && decl.function.body) decl.sourceName = bindingName;
    if (bindingName) (owner?.record?.members ?? unit.module.declarations).push(decl);
    instantiateValues(site, decl);
  }
  template.notice.status = Status.DEPENDENCY;
  return seen.size > 0;
}

export function nameSpecialisation(site: Site, part: Part): void {
  const { unit } = site;
  const { span, at } = part.first("Name") ?? part;
  const start = skipModifiers(span, span.start, true);
  const name = readName(span, /^(class|struct|union)$/.test(textAt(span, start)) ? start + 1 : start, true);
  const bindingName = readOptions(part).values[0] ?? "";
  const report = (text: string, help?: string) => {
    if (site.role === Role.Bound)
      unit.reporter.warn("unmatched-template", `%template of '${spell(span)}' binds nothing: ${text}`, {
        place: unit.sources.place(at),
        help,
      });
  };
  const template = functionTemplate(site, name);
  const decl =
    template && template.forms[0]?.site.owner?.sourceName !== name.parts.at(-1)?.name
      ? undefined
      : unit.types.tagOf(typeNamed(site, name));
  try {
    if (decl?.record?.templateName && decl.record.defined) nameClass(site, decl, bindingName, at);
    else if (template) {
      if (!nameFunctions(site, template, name, bindingName)) report("no template of that name takes these arguments");
    } else if (decl?.scope[0] === "std") {
      if (bindingName) report("its members are not declared", `%include <std_${constructorName(decl)}.i>`);
    } else report(decl ? "its definition was not found" : "there is no such template");
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    report(error.reason.text, error.reason.help || undefined);
  }
}
