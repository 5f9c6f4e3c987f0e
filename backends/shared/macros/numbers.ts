// C's arithmetic as Lisp. Each integer carries the range that it can lie in, so that it is wrapped to its type only
// where it could leave that type.

import { isSigned, Primitive, precisionBits, primitiveBytes, type Type, type TypeTable } from "../../../ir/index.ts";
import { anyOf, type Form, integer, lisp, raw } from "../lisp/forms.ts";

export type Range = readonly [least: bigint, most: bigint];

/** A value as C has it: a bool or an enum is an integer, and a string is a pointer. */
export interface Code {
  form: Form;
  /** For an integer. Absent if Lisp may give any. */
  range?: Range | undefined;
  /** For a value that is 1 or 0, the form that is true if it is 1. */
  test?: Form | undefined;
}

const BIT: Range = [0n, 1n];

export const truthValue = (test: Form): Code => ({ form: lisp`(cl:if ${test} 1 0)`, range: BIT, test });

export const constantCode = (value: bigint): Code => ({ form: integer(value), range: [value, value] });

function spanning(...values: bigint[]): Range {
  values.sort((a, b) => Number(a - b));
  return [values[0] ?? 0n, values.at(-1) ?? 0n];
}

export const unionOf = (a: Range | undefined, b: Range | undefined) => a && b && spanning(...a, ...b);

export function rangeOf(types: TypeTable, type: Type): Range | undefined {
  const primitive = types.integer(type);
  if (primitive === undefined) return undefined;
  if (primitive === Primitive.BOOL) return BIT;
  const bits = BigInt(8 * primitiveBytes(primitive, types.target));
  return isSigned(primitive, types.target) ? [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n] : [0n, (1n << bits) - 1n];
}

export const bitsOf = ([least, most]: Range) => (most - least).toString(2).length;

/** The bits in the significand of a floating type, and 0 for any other. */
export function precisionOf(types: TypeTable, type: Type): number {
  const { primitive } = types.resolve(type);
  return primitive === null ? 0 : precisionBits(primitive, types.target);
}

export const floated = (form: Form, precision: number) =>
  lisp`(cl:float ${form} ${raw(precision === 24 ? "1f0" : "1d0")})`;

/** Keeps only the bits that the type has. `signed` gives the name of the helper for a signed type. */
export function wrappedTo(code: Code, range: Range, signed: () => Form): Code {
  if (code.range && code.range[0] >= range[0] && code.range[1] <= range[1]) return code;
  const bits = bitsOf(range);
  const form =
    range[0] < 0n ? lisp`(${signed()} ${bits} ${code.form})` : lisp`(cl:ldb (cl:byte ${bits} 0) ${code.form})`;
  return { form, range };
}

const OPERATORS: Record<string, string> = { "%": "rem", "&": "logand", "|": "logior", "^": "logxor" };

function rangeAfter(operator: string, [a, b]: Range, [c, d]: Range, whole: Range): Range {
  const isPositive = a >= 0n && c >= 0n;
  switch (operator) {
    case "+":
      return [a + c, b + d];
    case "-":
      return [a - d, b - c];
    case "*":
      return spanning(a * c, a * d, b * c, b * d);
    case "/":
      return c >= 0n ? spanning(a, b, 0n) : spanning(a, b, -a, -b);
    case "%":
      return spanning(a, b, 0n);
    case "&":
      return c >= 0n ? [0n, d] : a >= 0n ? [0n, b] : whole;
    default:
      return isPositive ? [0n, (1n << BigInt(bitsOf([0n, b | d]))) - 1n] : whole;
  }
}

/** The result on unbounded integers, which the caller wraps. `whole` is the range of the result's type. */
export function onIntegers(operator: string, left: Code, right: Code, whole: Range): Code {
  const [a, b] = [left.range ?? whole, right.range ?? whole];
  if (operator === "<<" || operator === ">>") {
    const last = BigInt(bitsOf(whole) - 1);
    const isValid = b[0] >= 0n && b[1] <= last;
    // C leaves any other count undefined.
    const count = isValid ? right.form : lisp`(cl:coerce ${right.form} '(cl:integer 0 ${integer(last)}))`;
    const [least, most] = isValid ? b : [0n, last];
    const shifted = a.flatMap((end) => [least, most].map((by) => (operator === "<<" ? end << by : end >> by)));
    const by = operator === "<<" ? count : least === most ? integer(-least) : lisp`(cl:- ${count})`;
    return { form: lisp`(cl:ash ${left.form} ${by})`, range: spanning(...shifted) };
  }
  const form =
    operator === "/"
      ? lisp`(cl:values (cl:truncate ${left.form} ${right.form}))`
      : lisp`(${raw(`cl:${OPERATORS[operator] ?? operator}`)} ${left.form} ${right.form})`;
  return { form, range: rangeAfter(operator, a, b, whole) };
}

export function swapped({ form }: Code, range: Range): Code {
  const count = bitsOf(range) / 8;
  const bytes = Array.from(
    { length: count },
    (_, i) => lisp`(cl:ash (cl:ldb (cl:byte 8 ${8 * i}) whole-value) ${8 * (count - 1 - i)})`,
  );
  return { form: lisp`(cl:let ((whole-value ${form})) (cl:logior ${bytes}))`, range };
}

/** A Lisp compiler reasons about floats as if there were no NaN, unless it has to call the operators. */
export const unoptimised = (form: Form) =>
  lisp`(cl:locally (cl:declare (cl:notinline cl:+ cl:- cl:* cl:/ cl:< cl:> cl:= cl:/= cl:float)) ${form})`;

export function compared(operator: string, left: Form, right: Form, isFloating: boolean): Code {
  const name = operator === "==" ? "=" : operator === "!=" ? "/=" : operator;
  if (!isFloating || !/^[<>]=$/.test(name)) return truthValue(lisp`(${raw(`cl:${name}`)} ${left} ${right})`);
  // Lisps turn a <= b into (not (> a b)), which is true of a NaN.
  const either = anyOf(lisp`(${raw(`cl:${name[0]}`)} left-float right-float)`, lisp`(cl:= left-float right-float)`);
  return truthValue(lisp`(cl:let ((left-float ${left}) (right-float ${right})) ${either})`);
}
