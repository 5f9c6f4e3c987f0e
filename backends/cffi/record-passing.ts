// How each target's ABI passes one record by value: in parts that each fill a register, on the stack, or as the
// address of a copy. registers.ts then finds the registers for the arguments of a whole call.

import {
  type Declaration,
  hasSystemV64Calls,
  precisionBits,
  RecordKind,
  type Target,
  type Type,
  type TypeTable,
} from "../../ir/index.ts";
import { isScalar } from "../shared/type-questions.ts";

export type Abi = "system-v" | "microsoft" | "aarch64" | "apple-arm64" | "i386";

export function abiOf(target: Target): Abi | undefined {
  const { name } = target;
  if (name.startsWith("x86_64-")) return hasSystemV64Calls(target) ? "system-v" : "microsoft";
  if (name === "arm64-macos") return "apple-arm64";
  if (name.startsWith("aarch64-")) return "aarch64";
  return name === "i386-linux" ? "i386" : undefined;
}

/** What one register or one slot of the stack holds. "floats" is two of them in the place of a double. */
export interface Part {
  offsetBytes: number;
  type: "uint32" | "uint64" | "float" | "double" | "floats";
}

export const isFloatPart = ({ type }: Part) => !type.startsWith("uint");

export type RecordPassing = { sizeBytes: number; alignBytes: number } & (
  | { way: "registers"; parts: Part[] }
  | { way: "stack" | "address" }
);

interface Leaf {
  offset: number;
  bytes: number;
  isFloat: boolean;
}

/** No ABI here passes more than this in the registers that Lisp can fill. */
const LARGEST_IN_REGISTERS = 32;

const fieldsOf = ({ record }: Declaration) =>
  (record?.members ?? []).flatMap(({ field, reason }) => (field && !reason ? [field] : []));

/** The scalars in a value. Undefined if one is of a kind that Lisp lacks, or is not at a multiple of its alignment. */
function leaves(types: TypeTable, type: Type, offset: number): Leaf[] | undefined {
  const { element, count } = types.elements(type);
  const { sizeBytes: bytes = 0, alignBytes = 1 } = types.layout(types.resolve(element)) ?? {};
  const { primitive } = types.resolve(element);
  const tag = types.tagOf(element);
  const fields = tag?.record ? fieldsOf(tag) : undefined;
  if (!fields && (!isScalar(types, element) || offset % alignBytes !== 0)) return undefined;
  const found: Leaf[] = [];
  for (let i = 0, at = offset; i < count && bytes > 0; i++, at += bytes) {
    if (!fields)
      found.push({ offset: at, bytes, isFloat: primitive !== null && precisionBits(primitive, types.target) > 0 });
    for (const field of fields ?? []) {
      const [first, bit] = [at + Math.floor((field.offsetBits ?? 0) / 8), (field.offsetBits ?? 0) % 8];
      const inner =
        field.widthBits !== null
          ? [{ offset: first, bytes: field.widthBits && Math.ceil((bit + field.widthBits) / 8), isFloat: false }]
          : leaves(types, field.type, first);
      // Only unions of unions get so many into so few bytes.
      if (!inner || found.length + inner.length > 1000) return undefined;
      found.push(...inner);
    }
  }
  return found;
}

/** The whole of a record as integers of one size. */
export const wordsOf = (sizeBytes: number, wordBytes: 4 | 8): Part[] =>
  Array.from({ length: Math.ceil(sizeBytes / wordBytes) }, (_, i) => ({
    offsetBytes: i * wordBytes,
    type: wordBytes === 4 ? "uint32" : "uint64",
  }));

/** On x86-64, each 8 bytes go in a floating register if only floats are in them, and otherwise in an integer one. */
function eightByteParts(all: Leaf[], sizeBytes: number): Part[] | undefined {
  const parts = wordsOf(sizeBytes, 8);
  for (const part of parts) {
    const start = part.offsetBytes;
    const here = all.filter(({ offset, bytes }) => bytes > 0 && offset < start + 8 && offset + bytes > start);
    if (here.length === 0) return undefined;
    if (here.some(({ isFloat }) => !isFloat)) continue;
    if (here.some(({ bytes }) => bytes === 8)) part.type = "double";
    else part.type = here.some(({ offset }) => offset > start) ? "floats" : "float";
  }
  return parts;
}

/**
 * On AArch64, a record that has nothing in it but floating values of one size, not even padding, is homogeneous.
 * This gives that size, 0 for an empty record, and undefined for any other.
 */
function homogeneousBytes(
  types: TypeTable,
  type: Type,
  known: Map<Declaration, number | undefined>,
): number | undefined {
  const { element, count } = types.elements(type);
  const { pointer, complex } = types.resolve(element);
  const tag = types.tagOf(element);
  if (count === 0 || pointer || types.integer(complex ?? element) !== undefined) return undefined;
  const sizeOf = (each: Type) => types.layout(each)?.sizeBytes ?? 0;
  if (!tag?.record) return sizeOf(complex ?? element);
  if (known.has(tag)) return known.get(tag);
  const members = fieldsOf(tag).map((field) => field.type);
  const units = new Set(members.map((member) => homogeneousBytes(types, member, known)).filter((each) => each !== 0));
  const isUnion = tag.record.kind === RecordKind.UNION;
  const filled = members.reduce((sum, member) => (isUnion ? Math.max(sum, sizeOf(member)) : sum + sizeOf(member)), 0);
  const [unit] = units.size ? units : [0];
  known.set(tag, units.size <= 1 && filled === sizeOf(element) ? unit : undefined);
  return known.get(tag);
}

/** Undefined for a record that only the glue can pass. */
export function recordPassing(types: TypeTable, type: Type): RecordPassing | undefined {
  const { sizeBytes = 0, alignBytes = 1 } = types.tagOf(type)?.record?.layout ?? {};
  const abi = abiOf(types.target);
  const size = { sizeBytes, alignBytes };
  const isOverAligned = alignBytes > types.target.eightByteAlignBytes;
  if (!abi || sizeBytes === 0) return undefined;
  // Lisp can align memory to 16 bytes, but it cannot skip a register or fill the whole of a floating one.
  if (isOverAligned && (abi === "i386" || alignBytes > 16 || sizeBytes <= 16)) return undefined;
  const all = isOverAligned || sizeBytes > LARGEST_IN_REGISTERS ? [] : leaves(types, type, 0);
  // Compilers disagree on whether a zero-width bit-field takes the floats beside it to an integer register.
  if (!all || (all.some(({ bytes }) => bytes === 0) && all.some(({ isFloat }) => isFloat))) return undefined;
  const inRegisters = (parts: Part[] | undefined) => parts && { ...size, way: "registers" as const, parts };
  switch (abi) {
    case "i386":
      return { ...size, way: "stack" };
    case "microsoft":
      return [1, 2, 4, 8].includes(sizeBytes) ? inRegisters(wordsOf(sizeBytes, 8)) : { ...size, way: "address" };
    case "system-v":
      return sizeBytes > 16 ? { ...size, way: "stack" } : inRegisters(eightByteParts(all, sizeBytes));
    default: {
      const unit = homogeneousBytes(types, type, new Map());
      if (!unit || sizeBytes > 4 * unit)
        return sizeBytes > 16 ? { ...size, way: "address" } : inRegisters(wordsOf(sizeBytes, 8));
      if (isOverAligned || (unit !== 4 && unit !== 8)) return undefined;
      return inRegisters(wordsOf(sizeBytes, unit).map((part) => ({ ...part, type: unit === 4 ? "float" : "double" })));
    }
  }
}
