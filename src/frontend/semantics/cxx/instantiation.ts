// Turns `Name<args>` into a class. A template is kept as tokens, and a specialisation is those tokens read again in a
// scope where each parameter has its argument. That is put off until the specialisation's members are needed.
import { type Declaration, Type } from "../../../../ir/index.ts";
import { Role } from "../../preprocessor/sources.ts";
import { type Span, textAt, tokenAt } from "../../preprocessor/token.ts";
import { tagKey } from "../../syntax/declared-names.ts";
import { splitArguments } from "../../syntax/names.ts";
import { expandPacks, packElement } from "../../syntax/packs.ts";
import { readTagHead } from "../../syntax/tag-head.ts";
import { specialisationOf } from "../incomplete-types.ts";
import { orderAfter, Phase } from "../order.ts";
import { Argument, type Entity, Scope } from "../scope.ts";
import { defineTag } from "../tags.ts";
import type { DeclarationContext, TemplateDeclaration } from "../unit.ts";
import { Deduction, placeholder } from "./deduction.ts";
import type { Template } from "./template.ts";
import { type BoundArguments, bindArguments, readArgument } from "./template-arguments.ts";
import { aliasedType } from "./using.ts";

/** Deduces the parameters of a specialisation from the arguments. Undefined if its pattern does not fit them. */
function deduce(
  declaration: TemplateDeclaration,
  primary: TemplateDeclaration,
  args: Argument[],
): (BoundArguments & { score: number }) | undefined {
  const unknowns = new Scope(declaration.context.scope, "parameters");
  for (const { name, kind } of declaration.parameters) {
    unknowns.define(
      name,
      new Argument(placeholder(name), kind === "type" ? { type: new Type({ unknown: placeholder(name) }) } : {}),
    );
  }
  const spans = declaration.pattern ? splitArguments(declaration.pattern) : [];
  const last = spans.at(-1);
  const pack = last && textAt(last, last.end - 1) === "..." ? textAt(last, last.start) : undefined;
  const fixed = pack ? spans.slice(0, -1) : spans;
  const context = { ...declaration.context, scope: unknowns };
  const patterns =
    (pack ? undefined : bindArguments(context, primary, fixed)?.args) ??
    fixed.map((span) => readArgument(context, span));
  const deduction = new Deduction(context.unit.types);
  if (pack ? args.length < patterns.length : args.length !== patterns.length) return undefined;
  if (!patterns.every((pattern, index) => deduction.argument(pattern, args[index] as Argument))) return undefined;
  const scope = new Scope(declaration.context.scope, "parameters");
  const rest = args.slice(patterns.length);
  for (const [name, argument] of deduction.found) scope.define(name, argument);
  for (const [n, argument] of rest.entries()) scope.define(packElement(pack ?? "", n), argument);
  const score = deduction.score + (declaration.parameters.length === 0 ? 1000 : 0);
  return {
    context: { ...declaration.context, scope },
    args,
    spelled: 0,
    packs: new Map(pack ? [[pack, rest.length]] : []),
    score,
  };
}

/** Gives `decl` the body of the specialisation that fits best, or else that of the primary template. */
function instantiate(
  template: Template,
  primary: TemplateDeclaration,
  general: BoundArguments,
  decl: Declaration,
): void {
  const hasBody = ({ span }: TemplateDeclaration) => readTagHead(span, span.start, true).body !== undefined;
  const candidates = primary.context.unit.declarationsOf(template).flatMap((declaration) => {
    const deduced =
      declaration.pattern && hasBody(declaration) ? deduce(declaration, primary, general.args) : undefined;
    return deduced ? [{ declaration, ...deduced }] : [];
  });
  const { declaration, context, packs } = candidates.sort((a, b) => b.score - a.score)[0] ?? {
    declaration: primary,
    ...general,
  };
  const span = expandPacks(declaration.span, packs);
  // As in an imported file, the directives in its body apply, but its members are not bound until %template names it.
  const inner: DeclarationContext = {
    ...context,
    role: Role.Imported,
    order: orderAfter(context.order, Phase.Specialisation, span.start),
    isHandWritten: false,
  };
  if (hasBody(declaration)) defineTag(inner, decl, readTagHead(span, span.start, true), declaration.doc);
}

/** What Name<args> is, for a class or an alias template. */
export function specialise(user: DeclarationContext, template: Template, args: Span): Entity | undefined {
  const { unit } = user;
  const declarations = unit.declarationsOf(template);
  // Its specialisations and its definition may not have been read yet.
  declarations[0]?.context.scope.readPending(tagKey(template.name));
  const general = declarations.filter(({ pattern }) => !pattern);
  const primary = general.find(({ span }) => textAt(span, span.end - 2) === "}") ?? general[0];
  if (!primary) return undefined;
  const { at } = tokenAt(primary.span, primary.span.start);
  const defaults = general.find(({ parameters }) =>
    parameters.some(({ defaultArgument }) => defaultArgument),
  )?.parameters;
  const bound = unit.nesting.template(at, () => bindArguments(user, primary, splitArguments(args), defaults));
  if (!bound) return undefined;
  if (template.kind === "alias")
    return new Argument("", {
      type: unit.nesting.template(at, () => aliasedType(bound.context, expandPacks(primary.span, bound.packs))),
    });
  const [decl, isNew] = specialisationOf(
    primary.context,
    textAt(primary.span, primary.span.start),
    template.name,
    bound.args,
    bound.spelled,
    at,
  );
  if (isNew) {
    const info = unit.typeInfo.of(decl);
    info.template = template;
    info.instantiate = () => unit.nesting.template(at, () => instantiate(template, primary, bound, decl));
  }
  return decl;
}
