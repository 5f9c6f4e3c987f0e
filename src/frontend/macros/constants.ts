// Declares a constant for a macro that has a constant value at the end of the input.
import {
  ConstantDecl,
  ConstantOrigin,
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
import { valueFrom } from "../semantics/constant-values.ts";
import { environmentAt } from "../semantics/environment.ts";
import type { DeclarationContext, Unit } from "../semantics/unit.ts";
import { cleanComment } from "../syntax/docs.ts";
import { Unreadable } from "../syntax/unreadable.ts";

/** What is shared while the macros of one unit are declared. */
export interface MacroTable {
  preprocessor: Preprocessor;
  /** The enumerators and variables that are bound as constants already. */
  constants: ReadonlySet<Declaration>;
  /** The values of macros that are one token or are in parentheses. A macro that uses one need not expand it again. */
  known: Map<string, Operand>;
}

function valueOfMacro(
  context: DeclarationContext,
  macro: Macro,
  { preprocessor, known }: MacroTable,
): Operand | LimitError | undefined {
  try {
    const isInForce = preprocessor.macros.get(macro.name) === macro;
    const expand = (kept?: typeof known) => {
      const use = isInForce ? [new Token(Kind.Name, macro.name, macro.at, 0)] : [...macro.body];
      const tokens = preprocessor.expandAtEnd(use, kept);
      // SWIG took `#define N 3;` for a constant, so interface files have it.
      const hasEnd = tokens.at(-1)?.text === ";" && context.unit.sources.sourceAt(macro.at).isInterface;
      return hasEnd ? tokens.slice(0, -1) : tokens;
    };
    const short = expand(known);
    // Where other names appear too, they may form a type such as char[N], which needs N's text. Expand it all then.
    const names = short.filter(({ kind }) => kind === Kind.Name).map(({ text }) => known.has(text));
    const span = spanOf(names.includes(true) && names.includes(false) ? expand() : short);
    const environment = environmentAt(context);
    const operand = evaluate(span, {
      math: environment.math,
      nesting: environment.nesting,
      typeIn: environment.typeIn,
      valueAt(tokens, index) {
        const value = known.get(textAt(tokens, index));
        return value ? [value, index + 1] : environment.valueAt(tokens, index);
      },
    });
    const isOneOperand = skipGroup(span, 0) === span.end;
    if (
      isInForce &&
      operand?.value !== undefined &&
      isOneOperand &&
      !span.tokens.some(({ flags }) => flags & Flag.Painted)
    )
      known.set(macro.name, operand);
    return operand;
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    if (error instanceof LimitError && !error.isFinal) return error;
    throw error;
  }
}

export const docOfMacro = ({ comments }: Macro) => cleanComment(comments?.leading) || cleanComment(comments?.trailing);

/**
 * The value of a bound macro that a header which is not bound has defined again or undefined. C code gets that header's
 * value. Where it has none, the macro of an interface file keeps its own.
 */
function valueOfDisplaced(
  context: DeclarationContext,
  macro: Macro,
  table: MacroTable,
): ReturnType<typeof valueOfMacro> {
  const { sources, reporter } = context.unit;
  const current = table.preprocessor.macros.get(macro.name);
  const real = current && !current.parameters ? valueOfMacro(context, current, table) : undefined;
  if (!sources.sourceAt(macro.at).isInterface) return real;
  const own = valueOfMacro(context, macro, table);
  if (!current || real instanceof LimitError || real?.value === undefined) return own;
  if (!(own instanceof LimitError) && own?.value !== undefined && String(own.value) !== String(real.value)) {
    const { path, line } = sources.place(current.at);
    const number = typeof real.value === "object" ? "" : `, ${real.value}`;
    reporter.warn("fake-constant", `'${macro.name}' is bound with the value that ${path}:${line} gives it${number}`, {
      place: sources.place(macro.at),
      help: "correct it here, or move it after the last %include to keep this value",
    });
  }
  return real;
}

/** False if the macro is no constant. */
export function declareConstant(context: DeclarationContext, macro: Macro, table: MacroTable): boolean {
  const { unit, scope } = context;
  const isInForce = table.preprocessor.macros.get(macro.name) === macro;
  if (macro.parameters || (isInForce && macro.body.length === 0)) return false;
  const operand = (isInForce ? valueOfMacro : valueOfDisplaced)(context, macro, table);
  const value = operand instanceof LimitError ? undefined : operand && valueFrom(unit, operand);
  if (!operand || (!value && !(operand instanceof LimitError))) return false;
  const namesake = scope.known(macro.name);
  // `#define RED RED` only lets #ifdef see an enumerator, and adds nothing. A macro with another value hides the
  // enumerator from C code, so the macro is what is bound.
  if (namesake?.status === Status.BOUND && table.constants.has(namesake)) {
    if (unit.operands.get(namesake)?.value?.toString() === value?.integer) return true;
    markUnsupported(namesake, reason("name-clash", "a macro of the same name hides it"));
  }
  const decl = unit.add(context, macro.name, macro.at);
  const type = operand instanceof LimitError ? typeFor(Primitive.INT) : operand.type;
  decl.constant = new ConstantDecl({ type, value: value ?? null, origin: ConstantOrigin.MACRO });
  decl.doc = docOfMacro(macro);
  if (operand instanceof LimitError) markUnsupported(decl, reason("limit", operand.message));
  return true;
}

export function macroTable(unit: Unit, preprocessor: Preprocessor): MacroTable {
  const constants = new Set<Declaration>(
    unit.module.declarations.flatMap((decl) =>
      decl.constant ? [decl] : decl.bindingName ? [] : (decl.enum?.enumerators ?? []),
    ),
  );
  return { preprocessor, constants, known: new Map() };
}
