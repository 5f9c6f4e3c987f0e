// Which registers the System V ABI of x86-64 gives to each argument. A record of up to 16 bytes travels as one or two
// parts of 8 bytes, each in an integer or a floating register. If the registers run out for a part, the whole record goes
// on the stack. So a record that does get its registers can be passed as one scalar for each part.

import { hasSystemV64Calls, type Type, type TypeTable } from "../../ir/index.ts";
import { numberFormat } from "../shared/type-questions.ts";
import { leaves } from "./surrogates.ts";

/** What one register holds. */
export interface Part {
  offsetBytes: number;
  sizeBytes: number;
  isFloat: boolean;
}

export interface PlacedPart extends Part {
  /** Its number among the integer or the floating registers for arguments, from 0. */
  register: number;
}

const INTEGER_REGISTERS = 6;
const FLOAT_REGISTERS = 8;

/** The parts of a scalar, or of a record that has a surrogate. Undefined if it is always passed in memory. */
export function partsOf(types: TypeTable, type: Type): Part[] | undefined {
  const size = types.layout(type)?.sizeBytes ?? 8;
  if (!types.tagOf(type)?.record)
    return [{ offsetBytes: 0, sizeBytes: size, isFloat: numberFormat(types, type)?.kind === "float" }];
  const all = size > 16 ? undefined : leaves(types, type, 0);
  if (!all) return undefined;
  return (size > 8 ? [0, 8] : [0]).flatMap((start) => {
    const here = all.filter(({ offset, bytes }) => bytes > 0 && offset < start + 8 && offset + bytes > start);
    const sizeBytes = Math.min(8, size - start);
    return here.length ? [{ offsetBytes: start, sizeBytes, isFloat: here.every(({ isFloat }) => isFloat) }] : [];
  });
}

/** The registers of each argument, or undefined for one on the stack. The whole is undefined for any other ABI. */
export function placeArguments(types: TypeTable, result: Type, args: Type[]): (PlacedPart[] | undefined)[] | undefined {
  if (!hasSystemV64Calls(types.target)) return undefined;
  // The address for a result in memory takes the first register.
  let [integers, floats] = [partsOf(types, result) ? 0 : 1, 0];
  return args.map((type) => {
    const parts = partsOf(types, type);
    const floatCount = parts?.filter(({ isFloat }) => isFloat).length ?? 0;
    if (!parts || integers + parts.length - floatCount > INTEGER_REGISTERS || floats + floatCount > FLOAT_REGISTERS)
      return undefined;
    return parts.map((part) => ({ ...part, register: part.isFloat ? floats++ : integers++ }));
  });
}

/**
 * libffi 3.4 copies the whole of a record to the register of its first part. From the last integer register that runs
 * over into the first floating one, which another argument may hold already.
 */
export function isMispassedByLibffi([first, second]: PlacedPart[]): boolean {
  return first?.isFloat === false && first.register === INTEGER_REGISTERS - 1 && (second?.register ?? 0) > 0;
}
