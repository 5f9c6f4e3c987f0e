// Reads template arguments, and gives them to a template's parameters in a new scope.

import { Primitive } from "../../../../ir/index.ts";
import { evaluate } from "../../constants/expression.ts";
import { type Span, textAt } from "../../preprocessor/token.ts";
import { readName } from "../../syntax/names.ts";
import { packElement } from "../../syntax/packs.ts";
import type { TemplateParameter } from "../../syntax/template-head.ts";
import { environmentAt, readTypeName } from "../environment.ts";
import { resolveName } from "../lookup.ts";
import { Argument, Scope } from "../scope.ts";
import type { DeclarationContext, TemplateDeclaration } from "../unit.ts";
import { canonicalText } from "./deduction.ts";
import { spellOutside } from "./outside-spelling.ts";
import { Template } from "./template.ts";

// template-argument = type-name | constant-expression | template-name
/**
 * `parameter` is the one that the argument is for, if that is known. The type of a value parameter is read in `inner`,
 * where the earlier parameters have their arguments, as `template <class T, T value>` needs.
 */
export function readArgument(
  context: DeclarationContext,
  span: Span,
  parameter?: TemplateParameter,
  inner = context,
): Argument {
  const { types, math } = context.unit;
  const named =
    parameter?.kind === "template" || span.end === span.start + 1
      ? resolveName(context, readName(span, span.start, true))
      : undefined;
  if (named instanceof Argument) return named;
  if (named instanceof Template)
    return new Argument([...named.placeholderDecl.scope, named.name].join("::"), { template: named });
  const operand = parameter?.kind === "type" ? undefined : evaluate(span, environmentAt(context));
  // int(int) and void() look like casts, and C++ takes them for the types of functions.
  const mayBeFunction =
    !parameter &&
    textAt(span, span.end - 1) === ")" &&
    (operand?.value === undefined || textAt(span, span.end - 2) === "(");
  const read = (operand && !mayBeFunction) || parameter?.kind === "template" ? undefined : readTypeName(context, span);
  const type = operand && !read?.function ? undefined : read;
  if (type && (parameter?.kind !== "value" || type.unknown === null))
    return new Argument(canonicalText(types, type), { type });
  const wanted = parameter && readTypeName(inner, parameter.type);
  const value = operand && wanted && types.integer(wanted) !== undefined ? math.convert(operand, wanted) : operand;
  if (typeof value?.value !== "bigint" || types.integer(value.type) === undefined)
    return new Argument(spellOutside(context, span), { operand: value });
  if (types.integer(value.type) === Primitive.BOOL) return new Argument(String(value.value !== 0n), { operand: value });
  const cast = types.tagOf(value.type) ? `(${canonicalText(types, value.type)})` : "";
  return new Argument(`${cast}${value.value}${value.value >= 1n << 63n ? "ull" : ""}`, { operand: value });
}

export interface BoundArguments {
  /** The template's context, with a scope in which each parameter has its argument. */
  context: DeclarationContext;
  args: Argument[];
  /** How many of the arguments have to be spelled: the rest are their defaults. */
  spelled: number;
  /** The number of arguments in each parameter pack. */
  packs: Map<string, number>;
}

/**
 * Gives the parameters of a template's declaration the arguments that were written in the context `user`. Undefined if
 * there are too many or too few. `defaults` are the parameters of the declaration that has the default arguments.
 */
export function bindArguments(
  user: DeclarationContext,
  declaration: TemplateDeclaration,
  written: Span[],
  defaults = declaration.parameters,
): BoundArguments | undefined {
  const scope = new Scope(declaration.context.scope, "parameters");
  const bound: BoundArguments = { context: { ...declaration.context, scope }, args: [], spelled: 0, packs: new Map() };
  for (const [index, parameter] of declaration.parameters.entries()) {
    const defaultArgument = parameter.defaultArgument ?? defaults[index]?.defaultArgument;
    const usual = () => defaultArgument && readArgument(bound.context, defaultArgument, parameter, bound.context);
    const spans = parameter.isPack ? written.slice(index) : written.slice(index, index + 1);
    const given = spans.map((span) => readArgument(user, span, parameter, bound.context));
    if (given[0] && (parameter.isPack || given[0].text !== usual()?.text)) bound.spelled = index + given.length;
    const args = given.length || parameter.isPack ? given : [usual()];
    if (parameter.isPack) bound.packs.set(parameter.name, args.length);
    for (const [n, argument] of args.entries()) {
      if (!argument) return undefined;
      scope.define(parameter.isPack ? packElement(parameter.name, n) : parameter.name, argument);
      // A default in an earlier declaration uses the names that the parameters had there.
      if (defaults[index] && !scope.entity(defaults[index].name)) scope.define(defaults[index].name, argument);
      bound.args.push(argument);
    }
  }
  return bound.args.length >= written.length ? bound : undefined;
}
