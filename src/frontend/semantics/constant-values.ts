// From the evaluator's operands to the IR's values.
import { type Type, Value } from "../../../ir/index.ts";
import type { Operand } from "../constants/arithmetic.ts";
import { toDouble } from "../constants/reals.ts";
import type { Unit } from "./unit.ts";

/** The operand after it has initialised a variable of this type: 300 becomes 44 in an unsigned char. */
export function initialised({ types, math }: Unit, operand: Operand, type: Type): Operand {
  return types.resolve(type).array ? { type, text: operand.text } : math.convert(operand, type);
}

/** The value of a constant operand, after conversion to `type` if one is given. */
export function valueFrom(unit: Unit, operand: Operand, type?: Type): Value | undefined {
  const result = type ? initialised(unit, operand, type) : operand;
  const { value, text } = result;
  if (text) return new Value({ text });
  if (value === undefined) return undefined;
  if (typeof value !== "bigint") return new Value({ real: toDouble(value) });
  return new Value(unit.types.resolve(result.type).pointer ? { address: String(value) } : { integer: String(value) });
}
