// Members and function templates that exist only for some template arguments, by a requires clause or by
// substitution. The compiler says which. Until it has, they are taken to exist.

import { Need, type Subject } from "../../ask/inquiry.ts";
import { isNo, whetherSatisfied, whetherViable } from "../../ask/questions.ts";
import { type Span, skipGroup, spell, textAt, within } from "../../preprocessor/token.ts";
import { readFunctionParts } from "../../syntax/function-parts.ts";
import { splitArguments } from "../../syntax/names.ts";
import { lookUp } from "../lookup.ts";
import { Argument } from "../scope.ts";
import type { DeclarationContext, TemplateDeclaration } from "../unit.ts";
import { globalText, isUnqualified } from "./global-text.ts";

/** Whether the requires clause of a member of a specialisation is known not to hold. */
export function isUnsatisfied(context: DeclarationContext, constraint: Span, about: Subject): boolean {
  if (!context.unit.inquiry.isInUse) return false;
  // The template's parameters stay parameters, so that the compiler substitutes them as it does for the real member.
  const used = new Map<string, Argument>();
  for (let i = constraint.start; i < constraint.end; i++) {
    const entity = isUnqualified(constraint, i) ? lookUp(context, textAt(constraint, i), () => true) : undefined;
    if (entity instanceof Argument && !entity.template) used.set(textAt(constraint, i), entity);
  }
  const question = whetherSatisfied(
    globalText(context, constraint, new Set([...used.keys(), ...localNames(constraint)])),
    [...used].map(([name, { type }]) => `${type ? "class" : "auto"} ${name}`),
    [...used.values()].map(({ text }) => text),
  );
  return isNo(context.unit.inquiry.ask(question, about));
}

/** The parameters of the requires-expressions in a span: a and b in `requires(T a, T b) { a + b; }`. */
function localNames(span: Span): string[] {
  const names: string[] = [];
  for (let i = span.start; i < span.end; i++) {
    const close = textAt(span, i) === "requires" && textAt(span, i + 1) === "(" ? skipGroup(span, i + 1) : -1;
    if (close < 0 || textAt(span, close) !== "{") continue;
    for (const each of splitArguments(within(span, i + 2, close - 1)))
      if (each.end > each.start + 1 && isUnqualified(each, each.end - 1)) names.push(textAt(each, each.end - 1));
  }
  return names;
}

/** Whether a function template has anything in its head or its type for which substitution could fail. */
function mayBeGuarded({ parameters, constraint }: TemplateDeclaration, signature: Span): boolean {
  return (
    constraint !== undefined ||
    parameters.some(({ kind, defaultArgument }) => kind === "value" || defaultArgument) ||
    signature.tokens
      .slice(signature.start, signature.end)
      .some(({ text }) => /^(<|typename|decltype|requires)$/.test(text))
  );
}

/** Whether one overload of a function template is known not to take these template arguments. */
export function isDisabled(declaration: TemplateDeclaration, args: Argument[], parameterNames: string[]): boolean {
  const { context, head, span, parameters } = declaration;
  const parts = context.unit.inquiry.isInUse ? readFunctionParts(span) : undefined;
  if (!parts || !mayBeGuarded(declaration, within(span, span.start, parts.suffix.end))) return false;
  const { returns = parts.result, constraint } = parts.suffix;
  const own = new Set([
    ...parameters.map(({ name }) => name),
    ...parameterNames,
    ...localNames(head),
    ...localNames(span),
  ]);
  const copy = (part: Span) => globalText(context, part, own);
  // A result that is deduced from the body plays no part in the choice.
  const result = /\bauto\b|^$/.test(spell(returns)) ? "void" : copy(returns);
  const clause = constraint ? ` requires ${copy(constraint)}` : "";
  const question = whetherViable(
    `${copy(head)} static auto quaffi_copy${copy(parts.parameters)} -> ${result}${clause}`,
    args.map(({ text }) => text),
  );
  return isNo(context.unit.inquiry.ask(question, Need.Needed));
}
