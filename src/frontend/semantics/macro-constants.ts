// The macros of bound files that have a value, as they stand at the end of the input.
import {
  ConstantDecl,
  ConstantOrigin,
  cached,
  type Declaration,
  markUnsupported,
  Primitive,
  reason,
  Status,
} from "../../../ir/index.ts";
import { type Operand, typeFor } from "../constants/arithmetic.ts";
import { evaluate } from "../constants/expression.ts";
import { LimitError } from "../limits.ts";
import type { Macro } from "../preprocessor/macro.ts";
import type { Preprocessor } from "../preprocessor/preprocessor.ts";
import { Flag, Kind, skipGroup, spanOf, Token, textAt } from "../preprocessor/token.ts";
import { cleanComment } from "../syntax/docs.ts";
import { valueFrom } from "./constant-values.ts";
import { environmentAt } from "./environment.ts";
import { type DeclarationContext, Unreadable } from "./unit.ts";

/** The values of macros that are one token, or in parentheses. With them, a chain of macros is not expanded again for each. */
const evaluated = new WeakMap<Preprocessor, Map<string, Operand>>();

function valueOfMacro(
  context: DeclarationContext,
  macro: Macro,
  preprocessor: Preprocessor,
): Operand | LimitError | undefined {
  try {
    const known = cached(evaluated, preprocessor, () => new Map());
    const expand = (kept?: typeof known) =>
      preprocessor.expandAtEnd([new Token(Kind.Name, macro.name, macro.at, 0)], kept);
    const short = expand(known);
    // Any other name may start a type, such as char[N], where only N's own text will do.
    const names = short.filter(({ kind }) => kind === Kind.Name).map(({ text }) => known.has(text));
    const span = spanOf(names.includes(true) && names.includes(false) ? expand() : short);
    const environment = environmentAt(context);
    const operand = evaluate(span, {
      math: environment.math,
      typeIn: environment.typeIn,
      valueAt(tokens, index) {
        const value = known.get(textAt(tokens, index));
        return value ? [value, index + 1] : environment.valueAt(tokens, index);
      },
    });
    const isOneOperand = skipGroup(span, 0) === span.end;
    if (operand?.value !== undefined && isOneOperand && !span.tokens.some(({ flags }) => flags & Flag.Painted))
      known.set(macro.name, operand);
    return operand;
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    if (error instanceof LimitError && !error.isFinal) return error;
    throw error;
  }
}

/** `loose` holds the declarations that are bound as constants already. */
export function declareMacro(
  context: DeclarationContext,
  macro: Macro,
  preprocessor: Preprocessor,
  constants: ReadonlySet<Declaration>,
): void {
  const { unit, scope } = context;
  if (macro.parameters || macro.isSwig || macro.name.startsWith("%") || macro.body.length === 0) return;
  const operand = valueOfMacro(context, macro, preprocessor);
  const value = operand instanceof LimitError ? undefined : operand && valueFrom(unit, operand);
  if (!operand || (!value && !(operand instanceof LimitError))) return;
  const namesake = scope.known(macro.name);
  // "#define RED RED" only lets #ifdef see an enumerator. Under any other macro of its name, C code cannot reach it.
  if (namesake?.status === Status.BOUND && constants.has(namesake)) {
    if (unit.operands.get(namesake)?.value?.toString() === value?.integer) return;
    markUnsupported(namesake, reason("name-clash", "a macro of the same name hides it"));
  }
  const decl = unit.add(context, macro.name, macro.at);
  const type = operand instanceof LimitError ? typeFor(Primitive.INT) : operand.type;
  decl.constant = new ConstantDecl({ type, value: value ?? null, origin: ConstantOrigin.MACRO });
  decl.doc = cleanComment(macro.comments?.leading) || cleanComment(macro.comments?.trailing);
  if (operand instanceof LimitError) markUnsupported(decl, reason("limit", operand.message));
}
