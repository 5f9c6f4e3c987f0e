// The types that C++ deduces: decltype, and auto in a variable or a result. The evaluator knows nothing of overloads
// and references, so it is trusted only with constants and plain names, and the compiler is asked for the rest.

import { type Declaration, innerTypes, MethodKind, Type } from "../../../../ir/index.ts";
import { Need } from "../../ask/inquiry.ts";
import { evaluate } from "../../constants/expression.ts";
import { Kind, type Span, spell } from "../../preprocessor/token.ts";
import { nameEnd, startsName } from "../../syntax/names.ts";
import { environmentAt } from "../environment.ts";
import type { Declared } from "../parsed-declaration.ts";
import type { DeclarationContext } from "../unit.ts";
import { askedType, confirmedType } from "./answers.ts";
import { canonicalText } from "./deduction.ts";
import { fullName, globalText } from "./global-text.ts";

/** Whether a type has `auto` or a decltype in it that is not known yet. */
export function isUndeduced(type: Type): boolean {
  return /^(auto|decltype)\b/.test(type.unknown ?? "") || innerTypes(type).some(isUndeduced);
}

/** The type of decltype(expression). It is an unknown type until the compiler has said, unless we have a guess. */
export function declaredTypeOf(context: DeclarationContext, expression: Span): Type {
  const operand = evaluate(expression, environmentAt(context));
  const isName =
    startsName(expression, expression.start, true) && nameEnd(expression, expression.start, true) === expression.end;
  const isNumber =
    operand?.value !== undefined &&
    operand.type.primitive !== null &&
    !expression.tokens.slice(expression.start, expression.end).some(({ kind }) => kind === Kind.Name);
  if (operand && (isName || isNumber)) return operand.type;
  context.unit.inquiry.doubts++;
  const [written, text] = [`decltype(${spell(expression)})`, `decltype(${globalText(context, expression)})`];
  if (operand) return confirmedType(context, text, operand.type, Need.Useful);
  return askedType(context, text, written) ?? new Type({ unknown: written });
}

/** Gives a function the result type that a call of it has, once the compiler has said. */
export function deduceResult(context: DeclarationContext, decl: Declaration): void {
  const { types } = context.unit;
  const { signature, method, isFriend } = decl.function ?? {};
  if (!signature) return;
  const value = (type: string) => `std::declval<${type}>()`;
  const args = signature.parameters.map(({ type }) => value(canonicalText(types, types.decay(type))));
  const qualifiers = `${signature.isConst ? "const " : ""}${signature.isVolatile ? "volatile " : ""}`;
  const object = value(`${qualifiers}${decl.scope.join("::")} ${signature.refQualifier || "&"}`);
  const callee =
    method?.kind === MethodKind.INSTANCE ? `${object}.${decl.sourceName}` : isFriend ? decl.sourceName : fullName(decl);
  signature.result = confirmedType(context, `decltype(${callee}(${args.join(", ")}))`, signature.result, decl);
}

/** Whether only a call shows a function's result type. After "->", a decltype may use the parameters and `this`. */
export function hasDeducedResult({ type, suffix }: Declared): boolean {
  const returns = suffix?.returns;
  if (returns?.tokens.slice(returns.start, returns.end).some(({ text }) => text === "decltype")) return true;
  return type.function !== null && isUndeduced(type.function.result);
}
