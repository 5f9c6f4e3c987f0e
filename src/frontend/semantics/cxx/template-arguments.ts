// Reads template arguments, and gives them to a template's parameters in a new scope.

import { Primitive } from "../../../../ir/index.ts";
import type { Operand } from "../../constants/arithmetic.ts";
import { evaluate } from "../../constants/expression.ts";
import { type Span, textAt } from "../../preprocessor/token.ts";
import { nameEnd, readName, startsName } from "../../syntax/names.ts";
import { packElement } from "../../syntax/packs.ts";
import type { TemplateParameter } from "../../syntax/template-head.ts";
import { isTypeWord } from "../../syntax/type-words.ts";
import { environmentAt, readTypeName } from "../environment.ts";
import { resolveName, scopeOf } from "../lookup.ts";
import { Argument, Scope } from "../scope.ts";
import type { DeclarationContext, TemplateDeclaration } from "../unit.ts";
import { askedValue } from "./answers.ts";
import { canonicalText, isVague } from "./deduction.ts";
import { globalText } from "./global-text.ts";
import { Template } from "./template.ts";

/**
 * Whether a parameter that looks like a value's may be a type's, with a concept before it: `std::integral T`. A name
 * that we do not know counts as a concept.
 */
export function isConstrained(context: DeclarationContext, { kind, type }: TemplateParameter): boolean {
  if (kind !== "value" || !startsName(type, type.start, true) || nameEnd(type, type.start, true) !== type.end)
    return false;
  const name = readName(type, type.start, true);
  const last = name.parts.at(-1)?.name ?? "";
  if (isTypeWord(last, true) || last === "auto" || name.parts.some(({ operand }) => operand)) return false;
  if (name.parts[0]?.name === "std")
    return !/_t$|^type$/.test(last) && name.parts.slice(0, -1).every(({ args }) => !args);
  const holder =
    name.parts.length > 1
      ? scopeOf(context, resolveName(context, { ...name, parts: name.parts.slice(0, -1) }))
      : undefined;
  const found = (holder ?? context.scope).lookup(last, () => true, !holder, false);
  if (found) return found instanceof Template && found.kind === "concept";
  return name.parts.length === 1 && !/_t$/.test(last);
}

function valueArgument(context: DeclarationContext, operand: Operand, span: Span): Argument {
  const { types } = context.unit;
  const { type, value } = operand;
  if (typeof value !== "bigint" || types.integer(type) === undefined)
    return new Argument(globalText(context, span), { operand: value === undefined ? undefined : operand });
  if (types.integer(type) === Primitive.BOOL) return new Argument(String(value !== 0n), { operand });
  const cast = types.tagOf(type) ? `(${canonicalText(types, type)})` : "";
  return new Argument(`${cast}${value}${value >= 1n << 63n ? "ull" : ""}`, { operand });
}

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
  if (named instanceof Argument && !named.isGuess) return named;
  if (named instanceof Template)
    return new Argument([...named.placeholderDecl.scope, named.name].join("::"), { template: named });
  const operand = parameter?.kind === "type" ? undefined : evaluate(span, environmentAt(context));
  const kind = parameter && !operand && isConstrained(inner, parameter) ? "type" : parameter?.kind;
  // int(int) and void() look like casts, and C++ takes them for the types of functions.
  const mayBeFunction =
    !parameter &&
    textAt(span, span.end - 1) === ")" &&
    (operand?.value === undefined || textAt(span, span.end - 2) === "(");
  const isNoType = (operand && !mayBeFunction) || kind === "template" || kind === "value";
  const read = isNoType ? undefined : readTypeName(context, span);
  const type = operand && !read?.function ? undefined : read;
  const asType = type && new Argument(canonicalText(types, type), { type });
  // Where we do not know the parameter, a name that we do not know may be a value, as std::tuple_size<T>::value is.
  if (asType && (kind === "type" || !isVague(context.unit, type))) return asType;
  let value = operand;
  if (value?.value === undefined && kind !== "type") {
    const text = globalText(context, span);
    value = askedValue(context, text, asType?.text ?? text);
    if (!value) {
      context.unit.inquiry.doubts += Number(!asType);
      return asType ?? new Argument(text, {});
    }
  }
  if (!value) return new Argument(globalText(context, span), {});
  const wanted = parameter && readTypeName(inner, parameter.type);
  return valueArgument(
    context,
    wanted && types.integer(wanted) !== undefined ? math.convert(value, wanted) : value,
    span,
  );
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
