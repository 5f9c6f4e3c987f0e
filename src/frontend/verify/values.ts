// Conditions, in C that is also C++, which hold if an expression has a certain value.
import { precisionBits, type Type, type TypeTable, type Value } from "../../../ir/index.ts";

function integerLiteral(decimal: string): string {
  const value = BigInt(decimal);
  const magnitude = value < 0n ? -value - 1n : value;
  const low = `${BigInt.asUintN(64, magnitude)}${value < 0n ? "LL" : "ULL"}`;
  const literal =
    magnitude >> 63n > (value < 0n ? 0n : 1n)
      ? `((__int128)${magnitude >> 64n}ULL << 64 | ${BigInt.asUintN(64, magnitude)}ULL)`
      : low;
  return value < 0n ? `(-${literal} - 1)` : literal;
}

export const equalsInteger = (name: string, decimal: string) =>
  `(${name}) == ${integerLiteral(decimal)} && ((${name}) < 0) == ${Number(decimal.startsWith("-"))}`;

export function valueCondition(
  types: TypeTable,
  name: string,
  type: Type,
  { integer, real, text, address }: Value,
): string | undefined {
  if (integer !== null) return equalsInteger(name, integer);
  if (address !== null) return `(__UINTPTR_TYPE__)(${name}) == ${address}ULL`;
  if (real !== null) {
    const single = precisionBits(types.resolve(type).primitive ?? 0, types.target) === 24;
    if (Number.isNaN(real)) return `(${name}) != (${name}) || ((${name}) != 0 && (double)(${name}) == 0)`;
    const literal = Number.isFinite(real) ? real.toExponential() : `${real < 0 ? "-" : ""}__builtin_inf()`;
    return `(double)(${name}) == ${single ? "(float)" : ""}${literal}`;
  }
  if (!text) return undefined;
  const length = types.resolve(type).array?.length;
  // An array that is just long enough for the characters has no terminator.
  const units = [...text.units, 0].slice(0, length ?? undefined);
  return [
    `sizeof(*(${name})) == ${text.unitBytes}`,
    ...(length ? [`sizeof(${name}) == ${length * text.unitBytes}`] : []),
    ...units.map((unit, i) => `(${name})[${i}] == (__typeof__(*(${name})))${unit}`),
  ].join(" && ");
}
