// Gives the expression evaluator the values and types of the names in a scope, and reads type names.
import { Declaration, namedType, Primitive, pointerTo, Type, typeOf } from "../../../ir/index.ts";
import { type Operand, typeFor } from "../constants/arithmetic.ts";
import { type Environment, evaluate } from "../constants/expression.ts";
import { Role } from "../preprocessor/sources.ts";
import { type Span, skipGroup, textAt, within } from "../preprocessor/token.ts";
import { skipModifiers } from "../syntax/modifiers.ts";
import { anglesEnd, startsName } from "../syntax/names.ts";
import { isTagKeyword } from "../syntax/tag-head.ts";
import { isTypeWord, TYPEOF } from "../syntax/type-words.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import { nullPointerType } from "./cxx/library.ts";
import { readParameters } from "./declarators.ts";
import { entityInExpression, isType } from "./lookup.ts";
import { Argument, type Entity } from "./scope.ts";
import type { DeclarationContext } from "./unit.ts";

function operandOf({ unit }: DeclarationContext, entity: Entity | undefined): Operand | undefined {
  if (!(entity instanceof Declaration)) return entity instanceof Argument ? entity.operand : undefined;
  const type = entity.function ? new Type({ function: entity.function.signature }) : typeOf(entity);
  // A member of a specialisation that has no value may be one that we could not follow.
  if (!unit.operands.has(entity) && !entity.function && entity.scope.at(-1)?.includes("<")) unit.inquiry.doubts++;
  return unit.operands.get(entity) ?? (type && !entity.typedef ? { type, decl: entity } : undefined);
}

/** The index after the type that starts at `index`, if one does. Only its specifier counts, not a declarator. */
function typeEnd(context: DeclarationContext, span: Span, index: number): number | undefined {
  const { isCxx } = context.unit;
  const text = textAt(span, index);
  if (!startsName(span, index, isCxx)) return undefined;
  if (isTypeWord(text, isCxx) || isTagKeyword(text, isCxx) || TYPEOF.has(text)) return index + 1;
  if (!isCxx) return context.scope.find(text)?.typedef ? index + 1 : undefined;
  const [entity, end] = entityInExpression(context, span, index);
  return isType(entity) ? end : undefined;
}

function startsType(context: DeclarationContext, span: Span): boolean {
  const end = typeEnd(context, span, skipModifiers(span, span.start, context.unit.isCxx));
  // In C++, `(int(x) + 1)` starts with a type but is an expression, while `(int (*)(void))` is a type.
  return (
    end !== undefined &&
    !(context.unit.isCxx && "({".includes(textAt(span, end) || "?") && !"*&".includes(textAt(span, end + 1)))
  );
}

// cxx-value = "true" | "false" | "nullptr" | qualified-name
//           | (cast-keyword "<" type-name ">" | type-specifier) ("(" expression? ")" | "{" expression? "}")
/** The value at `index`, and the index after it. */
function cxxValueAt(context: DeclarationContext, span: Span, index: number): [Operand, number] | undefined {
  const { math } = context.unit;
  const text = textAt(span, index);
  if (text === "true" || text === "false") return [math.boolean(text === "true"), index + 1];
  if (text === "nullptr") return [{ type: namedType(nullPointerType(context)), value: 0n }, index + 1];
  if (text === "__null") return [{ type: pointerTo(typeFor(Primitive.VOID)), value: 0n }, index + 1];
  const isNamedCast = /^(static|const|reinterpret)_cast$/.test(text);
  const open = isNamedCast ? anglesEnd(span, index + 1) : typeEnd(context, span, index);
  if (open === undefined) {
    const [entity, end] = entityInExpression(context, span, index);
    const operand = operandOf(context, entity);
    return operand && [operand, end];
  }
  if (open < 0 || !"({".includes(textAt(span, open) || "?")) return undefined;
  const end = skipGroup(span, open);
  const type = readTypeName(context, isNamedCast ? within(span, index + 2, open - 1) : within(span, index, open));
  const operand =
    end === open + 2 ? math.integer(0) : evaluate(within(span, open + 1, end - 1), environmentAt(context));
  return type && [operand ? math.convert(operand, type) : { type }, end];
}

// type-name = specifiers abstract-declarator?
/** The type that a span such as `const char *` names. Undefined if it is no type name. */
export function readTypeName(context: DeclarationContext, span: Span): Type | undefined {
  try {
    // A `struct s` that is first mentioned in a type name must not get a binding, hence Role.Known.
    const [only, second] = readParameters({ ...context, role: Role.Known }, span, true).parameters;
    return only && !only.name && !second ? only.type : undefined;
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

export function environmentAt(context: DeclarationContext): Environment {
  return {
    math: context.unit.math,
    nesting: context.unit.nesting,
    valueAt(span, index) {
      if (context.unit.isCxx) return cxxValueAt(context, span, index);
      const operand = operandOf(context, context.scope.find(textAt(span, index)));
      return operand && [operand, index + 1];
    },
    typeIn: (span) => (startsType(context, span) ? readTypeName(context, span) : undefined),
  };
}
