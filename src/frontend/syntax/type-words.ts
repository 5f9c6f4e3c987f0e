// The keywords that spell a built-in type, in any order that C allows.
import { Primitive, Type, words } from "../../../ir/index.ts";
import { typeFor } from "../constants/arithmetic.ts";

/** The keywords that name a type by themselves, and take no "unsigned" or "long". */
const ALONE = new Map([
  ["void", Primitive.VOID],
  ["_Bool", Primitive.BOOL],
  ["float", Primitive.FLOAT],
  ["__int128_t", Primitive.INT128],
  ["__uint128_t", Primitive.UNSIGNED_INT128],
  ["__builtin_va_list", Primitive.VA_LIST],
  ["_Float16", Primitive.FLOAT16],
  ["_Float32", Primitive.FLOAT32],
  ["_Float64", Primitive.FLOAT64],
  ["_Float32x", Primitive.FLOAT32X],
  ["_Float64x", Primitive.FLOAT64X],
  ["_Float128", Primitive.FLOAT128],
  ["__float128", Primitive.FLOAT128],
  ["__float80", Primitive.LONG_DOUBLE],
]);

const COMPLEX = words("_Complex __complex__ __complex");
const SIGNED = words("signed __signed __signed__");
const COMBINING = words("unsigned char short int long double __int128 __int64");

const TYPE_WORDS = new Set([...COMBINING, ...ALONE.keys(), ...SIGNED, ...COMPLEX]);

/** The keywords that make a type from what follows them in parentheses. */
export const TYPEOF = words("typeof __typeof__ __typeof typeof_unqual decltype __decltype _Atomic");

export function isTypeWord(text: string, isCxx: boolean): boolean {
  return TYPE_WORDS.has(text) || (isCxx && text === "bool");
}

function primitiveFor(spelling: string[]): Primitive {
  const has = (word: string) => spelling.includes(word);
  const alone = spelling.map((word) => ALONE.get(word)).find((primitive) => primitive !== undefined);
  const longs = spelling.filter((word) => word === "long").length;
  if (alone !== undefined || has("bool")) return alone ?? Primitive.BOOL;
  if (has("double") || spelling.every((word) => COMPLEX.has(word)))
    return longs ? Primitive.LONG_DOUBLE : Primitive.DOUBLE;
  if (has("char") && !has("unsigned") && !spelling.some((word) => SIGNED.has(word))) return Primitive.CHAR;
  let signed = longs > 1 || has("__int64") ? Primitive.LONG_LONG : longs ? Primitive.LONG : Primitive.INT;
  if (has("char")) signed = Primitive.SIGNED_CHAR;
  if (has("short")) signed = Primitive.SHORT;
  if (has("__int128")) signed = Primitive.INT128;
  return has("unsigned") ? signed + 1 : signed;
}

const known = new Map<string, Type>();

// builtin-type = ("signed" | "unsigned" | "short" | "long" | "int" | "char" | "double" | "_Complex" | ...)+
export function builtinType(spelling: string[]): Type {
  const key = spelling.join(" ");
  let type = known.get(key);
  if (!type) {
    const plain = typeFor(primitiveFor(spelling));
    type = spelling.some((word) => COMPLEX.has(word)) ? new Type({ complex: plain }) : plain;
    known.set(key, type);
  }
  return type;
}
