// The functions that compilers fold when their arguments are constant.
import { Primitive } from "../../../ir/index.ts";
import { type Arithmetic, type Operand, typeFor } from "./arithmetic.ts";

const BIT_COUNTS: Record<string, (bits: string) => number | undefined> = {
  popcount: (bits) => bits.replaceAll("0", "").length,
  parity: (bits) => bits.replaceAll("0", "").length % 2,
  clz: (bits) => (bits.includes("1") ? bits.indexOf("1") : undefined),
  ctz: (bits) => (bits.includes("1") ? bits.length - 1 - bits.lastIndexOf("1") : undefined),
  ffs: (bits) => (bits.includes("1") ? bits.length - bits.lastIndexOf("1") : 0),
};

const BY_SUFFIX: Record<string, Primitive> = {
  "": Primitive.UNSIGNED_INT,
  l: Primitive.UNSIGNED_LONG,
  ll: Primitive.UNSIGNED_LONG_LONG,
  "16": Primitive.UNSIGNED_SHORT,
  "32": Primitive.UNSIGNED_INT,
  "64": Primitive.UNSIGNED_LONG_LONG,
};

const ABSOLUTE_VALUES: Record<string, Primitive> = {
  abs: Primitive.INT,
  labs: Primitive.LONG,
  llabs: Primitive.LONG_LONG,
  fabsf: Primitive.FLOAT,
  fabs: Primitive.DOUBLE,
  fabsl: Primitive.LONG_DOUBLE,
};

function onBits(name: string, argument: bigint, math: Arithmetic): Operand | undefined {
  const [, operation = "", suffix = ""] = /^(popcount|parity|clz|ctz|ffs|bswap)(\w*)$/.exec(name) ?? [];
  const primitive = BY_SUFFIX[suffix];
  if (!operation || primitive === undefined) return undefined;
  const bits = math.wrap(argument, primitive).toString(2).padStart(math.bits(primitive), "0");
  if (operation !== "bswap") return math.integer(BIT_COUNTS[operation]?.(bits));
  return math.integer(BigInt(`0b${bits.match(/.{8}/g)?.reverse().join("")}`), primitive);
}

/** The result of a call, or undefined when the function is not one that is folded. */
export function foldCall(callee: string, args: Operand[], math: Arithmetic): Operand | undefined {
  const name = callee.replace(/^__builtin_/, "");
  const [first, second, third] = args;
  if (name === "strlen" && first?.text) return math.integer([...first.text.units, 0].indexOf(0), math.sizeType);
  if (name === callee) return undefined;
  const [, special, suffix] = /^(inf|huge_val|nans?)(\w*)$/.exec(name) ?? [];
  if (special) {
    const primitive = suffix === "f" ? Primitive.FLOAT : suffix === "" ? Primitive.DOUBLE : Primitive.LONG_DOUBLE;
    return { type: typeFor(primitive), value: special.startsWith("nan") ? Number.NaN : Infinity };
  }
  if (!first) return undefined;
  const absolute = Object.hasOwn(ABSOLUTE_VALUES, name) ? ABSOLUTE_VALUES[name] : undefined;
  if (absolute) {
    const operand = math.convert(first, typeFor(absolute));
    if (operand.value === undefined) return { type: operand.type };
    const isNegative = Object.is(operand.value, -0) || math.truth(math.binary("<", operand, math.integer(0)));
    return isNegative ? math.unary("-", operand) : operand;
  }
  if (name === "expect") return math.convert(first, typeFor(Primitive.LONG));
  if (name === "constant_p") return math.integer(Number(math.truth(first) !== undefined));
  if (name === "choose_expr" && math.truth(first) !== undefined) return math.truth(first) ? second : third;
  if (typeof first.value === "bigint") return onBits(name, first.value, math);
  const swapped = /^bswap\d+$/.test(name) ? BY_SUFFIX[name.slice("bswap".length)] : undefined;
  return swapped === undefined ? undefined : math.swapped(first, swapped);
}
