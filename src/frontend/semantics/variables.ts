// A variable at file scope or a static data member: its complete type, and its value if it is a constant.

import {
  ArrayType,
  ConstantDecl,
  ConstantOrigin,
  type Declaration,
  qualified,
  Type,
  VariableDecl,
} from "../../../ir/index.ts";
import { evaluate } from "../constants/expression.ts";
import { splitAtCommas, textAt, within } from "../preprocessor/token.ts";
import { initialised, valueFrom } from "./constant-values.ts";
import { askedInteger, confirmedType } from "./cxx/answers.ts";
import { isUndeduced } from "./cxx/deduced-types.ts";
import { fullName } from "./cxx/global-text.ts";
import { environmentAt } from "./environment.ts";
import { isDeclaredExtern, linkageOf, linkNameOf } from "./linkage.ts";
import type { Declared } from "./parsed-declaration.ts";
import type { DeclarationContext } from "./unit.ts";

/**
 * The type, with an array's length taken from its initialiser if the brackets are empty: `int a[] = {1, 2}` is int[2].
 */
function completedType(context: DeclarationContext, { type, value }: Declared): Type {
  const { array } = context.unit.types.resolve(type);
  if (!array || !value || array.length !== null || array.lengthText) return type;
  const items =
    textAt(value, value.start) === "{" ? splitAtCommas(within(value, value.start + 1, value.end - 1)) : undefined;
  const isFlat =
    context.unit.types.layout(array.element) &&
    (context.unit.types.tagOf(array.element)?.record ?? array.element.array) == null;
  const countable = items?.every(
    (item) => textAt(item, item.start) === "{" || (isFlat && textAt(item, item.start) !== "["),
  );
  const length = countable ? items?.length : evaluate(value, environmentAt(context))?.type.array?.length;
  return length ? new Type({ array: new ArrayType({ element: array.element, length }) }) : type;
}

/** Makes `decl` a variable, or a constant if it is const, has a known value and has no symbol. */
export function defineVariable(context: DeclarationContext, decl: Declaration, declared: Declared): void {
  const { unit } = context;
  const { modifiers, value } = declared;
  decl.linkName = linkNameOf(context, decl, declared);
  const isBraced =
    value &&
    !unit.types.tagOf(declared.type)?.record &&
    textAt(value, value.start) === "{" &&
    !unit.types.resolve(declared.type).array;
  const { doubts } = unit.inquiry;
  let operand =
    value && evaluate(isBraced ? within(value, value.start + 1, value.end - 1) : value, environmentAt(context));
  const isInDoubt = unit.inquiry.doubts > doubts;
  const guessed =
    declared.type.unknown === "auto" && operand
      ? qualified(unit.types.decay(operand.type), declared.type)
      : completedType(context, declared);
  const isDeduced = unit.isCxx && isUndeduced(declared.type);
  const isKnown = (operand?.value ?? operand?.text) !== undefined;
  const isAsked = isDeduced && !(isKnown && declared.type.unknown === "auto");
  const written = isAsked ? confirmedType(context, `decltype(${fullName(decl)})`, guessed, decl) : guessed;
  // Any other const variable whose value we cannot compute stays a variable, which the glue reads.
  const mayBeConstant = modifiers.has("constexpr") || unit.types.isConst(declared.type);
  if (value && !isKnown && isInDoubt && mayBeConstant && unit.inquiry.isInUse)
    operand = askedInteger(context, fullName(decl), decl) ?? operand;
  const type = qualified(written, { isConst: modifiers.has("constexpr"), isVolatile: false, isAtomic: false });
  // static const char *name = "x" is meant as a constant, though the pointer itself is not const.
  const holder =
    operand?.text && modifiers.has("static") && !unit.isCxx ? (unit.types.resolve(type).pointer ?? type) : type;
  const constant = unit.types.isConst(holder) ? operand : undefined;
  const known = constant && valueFrom(unit, constant, type);
  if (constant && known) unit.operands.set(decl, initialised(unit, constant, type));
  // In C++, a const variable has no symbol either.
  if (known && (modifiers.has("static") || (unit.isCxx && !modifiers.has("extern")))) {
    decl.linkName = "";
    decl.constant = new ConstantDecl({ type, value: known, origin: ConstantOrigin.VARIABLE });
    return;
  }
  const linkage = linkageOf(context, declared, !modifiers.has("extern"));
  decl.variable = new VariableDecl({
    type,
    linkage,
    declaredExtern: isDeclaredExtern(context, declared),
    threadLocal: modifiers.has("thread_local") || modifiers.attribute("thread") !== undefined,
    isStaticMember: context.owner !== undefined,
  });
}
