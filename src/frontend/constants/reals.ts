// Floating values. A float or a double is a JavaScript number. A wider type needs more bits than that has, so its
// finite values are exact fractions, rounded to the type's precision after each step as the compiler does.
export interface Fraction {
  numerator: bigint;
  /** Above 0. */
  denominator: bigint;
}

export type Real = number | Fraction;

const DOUBLE_BITS = 53;
/** By precision: the exponent of the smallest normal value. The largest exponent is 1 minus that. */
const LEAST_EXPONENT: Record<number, number> = { 11: -14, 24: -126, 53: -1022, 64: -16382, 113: -16382 };

const bitLength = (value: bigint) => value.toString(2).length;

/** The fraction times 2 to this power. */
export function scaled({ numerator, denominator }: Fraction, power: number): Fraction {
  return power >= 0
    ? { numerator: numerator << BigInt(power), denominator }
    : { numerator, denominator: denominator << BigInt(-power) };
}

/** A finite value as a fraction. */
export function exactly(value: Real | bigint): Fraction {
  if (typeof value === "object") return value;
  let [whole, power] = [value, 0];
  for (; typeof whole === "number" && !Number.isInteger(whole); power--) whole *= 2;
  return scaled({ numerator: BigInt(whole), denominator: 1n }, power);
}

/** The nearest value with this many bits of precision, ties to even. */
export function rounded(value: Real | bigint, precision: number): Real {
  if (typeof value === "number" && (precision === DOUBLE_BITS || !Number.isFinite(value) || value === 0)) return value;
  if (typeof value === "number" && precision === 24) return Math.fround(value);
  const { numerator, denominator } = exactly(value);
  if (numerator === 0n) return 0;
  const sign = numerator < 0n ? -1n : 1n;
  const magnitude = { numerator: numerator * sign, denominator };
  let exponent = bitLength(magnitude.numerator) - bitLength(denominator);
  const normalised = scaled(magnitude, -exponent);
  if (normalised.numerator < normalised.denominator) exponent--;
  const least = LEAST_EXPONENT[precision] ?? 0;
  const unit = Math.max(exponent, least) - precision + 1;
  const inUnits = scaled(magnitude, -unit);
  let units = inUnits.numerator / inUnits.denominator;
  const twiceRest = 2n * (inUnits.numerator % inUnits.denominator);
  if (twiceRest > inUnits.denominator || (twiceRest === inUnits.denominator && units % 2n === 1n)) units++;
  if (bitLength(units) + unit > 2 - least) return Number(sign) * Infinity;
  if (units === 0n) return Number(sign) * 0;
  if (precision > DOUBLE_BITS) return scaled({ numerator: sign * units, denominator: 1n }, unit);
  const half = Math.trunc(unit / 2);
  return Number(sign) * Number(units) * 2 ** half * 2 ** (unit - half);
}

/** A value that is too large for a double is infinite. One that is too small is NaN, so that nobody takes it for 0. */
export function toDouble(value: Real): number {
  const double = rounded(value, DOUBLE_BITS) as number;
  return double === 0 && compare(value, 0) !== 0 ? Number.NaN : double;
}

export function negated(value: Real): Real {
  return typeof value === "number" ? -value : { ...value, numerator: -value.numerator };
}

const isOrdinary = (value: Real) => typeof value === "object" || (Number.isFinite(value) && value !== 0);

/** The result of +, -, * or /, rounded to this many bits of precision. */
export function combine(operator: string, a: Real, b: Real, precision: number): Real {
  if (precision <= DOUBLE_BITS || !isOrdinary(a) || !isOrdinary(b)) {
    if ((operator === "+" || operator === "-") && (a === 0) !== (b === 0))
      return b === 0 ? a : operator === "+" ? b : negated(b);
    // When the other operand is 0, infinity or NaN, only the sign of a fraction affects the result.
    const [x = 0, y = 0] = [a, b].map((each) => (typeof each === "number" ? each : compare(each, 0)));
    return rounded(operator === "+" ? x + y : operator === "-" ? x - y : operator === "*" ? x * y : x / y, precision);
  }
  const [x, y] = [exactly(a), exactly(operator === "-" ? negated(b) : b)];
  const sign = y.numerator < 0n ? -1n : 1n;
  const result =
    operator === "/"
      ? { numerator: x.numerator * y.denominator * sign, denominator: x.denominator * y.numerator * sign }
      : {
          numerator:
            operator === "*" ? x.numerator * y.numerator : x.numerator * y.denominator + y.numerator * x.denominator,
          denominator: x.denominator * y.denominator,
        };
  return rounded(result, precision);
}

/** Below, at or above 0 as a is below, equal to or above b. NaN when they have no order. */
export function compare(a: Real, b: Real): number {
  if (typeof a === "number" && typeof b === "number") return a === b ? 0 : a - b;
  if (typeof a === "number" && !Number.isFinite(a)) return a;
  if (typeof b === "number" && !Number.isFinite(b)) return -b;
  const [x, y] = [exactly(a), exactly(b)];
  return Math.sign(Number(x.numerator * y.denominator - y.numerator * x.denominator));
}
