// Numbers, characters and strings, each with the type that C gives it.
import {
  ArrayType,
  CodeUnits,
  Primitive,
  precisionBits,
  primitiveBytes,
  RecordRules,
  Type,
} from "../../../ir/index.ts";
import { type Arithmetic, NOT_AN_EXPRESSION, type Operand, typeFor } from "./arithmetic.ts";
import { rounded, scaled } from "./reals.ts";

/** The usual integer literals, which have no suffix and are sure to fit an int. */
const SMALL_INTEGER = /^(0|[1-9]\d{0,8}|1\d{9}|0x[0-7]?[\da-fA-F]{1,7})$/;
const INTEGER = /^(0x[\da-f]+|0b[01]+|\d+)(u?(?:ll?|z|i64)?|(?:ll?|z)u)$/i;
const DECIMAL_REAL = /^(\d*)\.?(\d*)(?:e([-+]?\d+))?(f\d*x?|[lqwd])?$/i;
const HEX_REAL = /^0x([\da-f]*)\.?([\da-f]*)p([-+]?\d+)(f\d*x?|[lqwd])?$/i;

const REAL_SUFFIXES: Record<string, Primitive> = {
  "": Primitive.DOUBLE,
  d: Primitive.DOUBLE,
  f: Primitive.FLOAT,
  l: Primitive.LONG_DOUBLE,
  w: Primitive.LONG_DOUBLE,
  q: Primitive.FLOAT128,
  f16: Primitive.FLOAT16,
  f32: Primitive.FLOAT32,
  f64: Primitive.FLOAT64,
  f128: Primitive.FLOAT128,
  f32x: Primitive.FLOAT32X,
  f64x: Primitive.FLOAT64X,
};

// integer = (decimal | "0" octal | "0x" hex | "0b" binary) integer-suffix?
/** Its type is the first that holds the value, among those that its base and suffix allow. */
function integerLiteral(digits: string, suffix: string, math: Arithmetic): Operand {
  const isOctal = /^0\d/.test(digits);
  if (isOctal && /[89]/.test(digits)) throw NOT_AN_EXPRESSION;
  const value = BigInt(isOctal ? `0o${digits}` : digits);
  const unsigned = suffix.includes("u");
  let first = /ll|i64/.test(suffix) ? Primitive.LONG_LONG : suffix.includes("l") ? Primitive.LONG : Primitive.INT;
  if (suffix.includes("z")) first = math.sizeType - 1;
  for (let signed = first; signed <= Primitive.LONG_LONG; signed += 2) {
    if (!unsigned && math.fits(value, signed)) return math.integer(value, signed);
    if ((unsigned || digits.startsWith("0")) && math.fits(value, signed + 1)) return math.integer(value, signed + 1);
  }
  if (!math.fits(value, Primitive.UNSIGNED_LONG_LONG)) throw NOT_AN_EXPRESSION;
  // For a decimal that no signed type holds, GCC takes its widest signed type, and other compilers an unsigned one.
  const { isClang, recordRules, pointerBytes } = math.types.target;
  if (isClang || recordRules === RecordRules.MICROSOFT || math.inCondition)
    return math.integer(value, Primitive.UNSIGNED_LONG_LONG);
  return math.integer(value, pointerBytes === 8 ? Primitive.INT128 : Primitive.LONG_LONG);
}

// number = integer | (decimal-real | hex-real) real-suffix?
export function numberLiteral(spelling: string, math: Arithmetic): Operand {
  if (SMALL_INTEGER.test(spelling)) return { type: typeFor(Primitive.INT), value: BigInt(spelling) };
  const text = spelling.includes("'") ? spelling.replaceAll("'", "") : spelling;
  const integer = INTEGER.exec(text);
  if (integer) return integerLiteral(integer[1] ?? "", (integer[2] ?? "").toLowerCase(), math);
  const hex = HEX_REAL.exec(text);
  const [, whole = "", fraction = "", exponent = "0", suffix = ""] =
    hex ?? (/[.e]/i.test(text) ? DECIMAL_REAL.exec(text) : null) ?? [];
  const primitive = REAL_SUFFIXES[suffix.toLowerCase()];
  if (primitive === undefined || whole + fraction === "" || math.inCondition) throw NOT_AN_EXPRESSION;
  const numerator = BigInt(`${hex ? "0x" : ""}${whole}${fraction}`);
  // Beyond this power every type has overflowed or underflowed, and a larger one would only take long to compute.
  const power = Math.max(-20_000, Math.min(20_000, Number(exponent))) - fraction.length * (hex ? 4 : 1);
  const exact = hex
    ? scaled({ numerator, denominator: 1n }, power)
    : { numerator: numerator * 10n ** BigInt(Math.max(power, 0)), denominator: 10n ** BigInt(Math.max(-power, 0)) };
  return { type: typeFor(primitive), value: rounded(exact, precisionBits(primitive, math.types.target)) };
}

const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 };

function encoded(text: string, unitBytes: number): number[] {
  if (unitBytes === 1 && /[^\0-\x7f]/.test(text)) return [...Buffer.from(text)];
  return (unitBytes < 4 ? text.split("") : [...text]).map((character) => character.codePointAt(0) ?? 0);
}

// escape = "\" (octal{1,3} | "x" hex+ | "u" hex{4} | "U" hex{8} | any-character)
/** The contents of a string or character literal, with its escapes replaced, in units of this size. */
function codeUnits(spelling: string, unitBytes: number): number[] {
  const quote = spelling.search(/["']/);
  if (spelling[quote - 1] === "R")
    return encoded(spelling.slice(spelling.indexOf("(") + 1, spelling.lastIndexOf(")")), unitBytes);
  const contents = spelling.slice(quote + 1, -1);
  if (!contents.includes("\\")) return encoded(contents, unitBytes);
  const pieces = contents.matchAll(/\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))|[^\\]+/gsu);
  return [...pieces].flatMap(([plain, octal, hex, short, long, escaped]) => {
    if (octal ?? hex) return [Number(BigInt.asUintN(8 * unitBytes, BigInt(octal ? `0o${octal}` : `0x${hex}`)))];
    const point = short ?? long;
    if (point) return encoded(String.fromCodePoint(Math.min(Number.parseInt(point, 16), 0x10ffff)), unitBytes);
    return escaped && ESCAPES[escaped] ? [ESCAPES[escaped]] : encoded(escaped ?? plain, unitBytes);
  });
}

/** The text that a narrow string literal stands for. */
export function stringContents(spelling: string): string {
  return Buffer.from(codeUnits(spelling, 1)).toString();
}

function elementType(spellings: string[], math: Arithmetic): Primitive {
  const prefix = spellings.find((spelling) => /^[uUL](?!8)/.test(spelling))?.[0];
  if (prefix === "L") return math.types.target.wchar;
  return prefix === "u" ? Primitive.UNSIGNED_SHORT : prefix === "U" ? Primitive.UNSIGNED_INT : Primitive.CHAR;
}

// character = ("u8" | "u" | "U" | "L")? "'" (plain-character | escape)+ "'"
export function characterLiteral(spelling: string, math: Arithmetic): Operand {
  const primitive = elementType([spelling], math);
  const units = codeUnits(spelling, primitiveBytes(primitive, math.types.target));
  const last = units.at(-1);
  if (last === undefined) throw NOT_AN_EXPRESSION;
  // In #if, an unsigned type is not promoted to int, however narrow it is.
  if (primitive === Primitive.UNSIGNED_SHORT && math.inCondition) return math.integer(last, Primitive.UNSIGNED_INT);
  if (primitive !== Primitive.CHAR) return math.integer(last, primitive);
  if (units.length === 1)
    return math.integer(math.wrap(BigInt(last), primitive), math.isCxx ? primitive : Primitive.INT);
  return math.integer(units.reduce((value, unit) => (value << 8) | unit, 0));
}

// string = ("u8" | "u" | "U" | "L")? ('"' (plain-character | escape)* '"' | raw-string)
/** Adjacent literals are one string. */
export function stringLiteral(spellings: string[], math: Arithmetic): Operand {
  const primitive = elementType(spellings, math);
  const unitBytes = primitiveBytes(primitive, math.types.target);
  const units = spellings.flatMap((spelling) => codeUnits(spelling, unitBytes));
  const array = new ArrayType({ element: typeFor(primitive), length: units.length + 1 });
  return { type: new Type({ array }), text: new CodeUnits({ units, unitBytes }) };
}
