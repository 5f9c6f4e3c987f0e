// libffi knows only structs of plain members at their natural offsets. Any other record is passed as a surrogate:
// a struct of the same size and alignment, whose parts the ABI puts in the same registers.

import { type Declaration, hasSystemV64Calls, precisionBits, type Type, type TypeTable } from "../../ir/index.ts";
import { isScalar } from "../shared/type-questions.ts";

export interface Run {
  /** "float", "double" or "uintN". */
  type: string;
  count: number;
}

interface Leaf {
  offset: number;
  bytes: number;
  isFloat: boolean;
}

/** No ABI here passes more than this in registers, so in a larger record only size and alignment count. */
const LARGEST_IN_REGISTERS = 32;

/** The scalars in a value. Undefined if one is of a kind or at a place that libffi cannot imitate. */
export function leaves(types: TypeTable, type: Type, offset: number): Leaf[] | undefined {
  const { element, count } = types.elements(type);
  const { sizeBytes: bytes = 0, alignBytes = 1 } = types.layout(types.resolve(element)) ?? {};
  const { primitive } = types.resolve(element);
  const members = types.tagOf(element)?.record?.members;
  if (!members && (!isScalar(types, element) || offset % alignBytes !== 0)) return undefined;
  const found: Leaf[] = [];
  for (let i = 0, at = offset; i < count && bytes > 0; i++, at += bytes) {
    if (!members)
      found.push({ offset: at, bytes, isFloat: primitive !== null && precisionBits(primitive, types.target) > 0 });
    for (const { field, reason } of members ?? []) {
      if (!field || reason) continue;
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

/** Whether it is passed in memory that is aligned to 16 bytes, which takes more than a surrogate. */
export function isOverAligned({ target }: TypeTable, { record }: Declaration): boolean {
  return hasSystemV64Calls(target) && record?.layout?.alignBytes === 16 && record.layout.sizeBytes > 16;
}

/** The members of the surrogate, or undefined when there is none. */
export function surrogateRuns(types: TypeTable, type: Type, record: Declaration): Run[] | undefined {
  const { sizeBytes = 0, alignBytes: unit = 1 } = record.record?.layout ?? {};
  if (isOverAligned(types, record)) return [{ type: "uint64", count: sizeBytes / 8 }];
  if (sizeBytes === 0 || unit > types.target.eightByteAlignBytes) return undefined;
  const whole = `uint${8 * unit}`;
  if (sizeBytes > LARGEST_IN_REGISTERS) return [{ type: whole, count: sizeBytes / unit }];
  const all = leaves(types, type, 0);
  if (!all) return undefined;
  // Compilers disagree on whether a zero-width bit-field takes the floats beside it to an integer register.
  if (all.some(({ bytes }) => bytes === 0) && all.some(({ isFloat }) => isFloat)) return undefined;
  const runs: Run[] = [];
  for (let start = 0; start < sizeBytes; start += unit) {
    const here = all.filter(({ offset, bytes }) => bytes > 0 && offset < start + unit && offset + bytes > start);
    const floats = here.filter(({ isFloat }) => isFloat);
    const isFloat = floats.length > 0 && floats.length === here.length;
    const isMixed = floats.some(({ bytes }) => bytes !== floats[0]?.bytes);
    if (floats.some(({ bytes }) => bytes > unit) && types.target.pointerBytes === 8) return undefined;
    if ((here.length === 0 && unit === 8) || (isFloat && isMixed && !types.target.name.startsWith("x86_64")))
      return undefined;
    const isPair = isFloat && unit === 8 && floats.every(({ bytes }) => bytes === 4);
    const run = { type: isFloat ? (unit === 8 && !isPair ? "double" : "float") : whole, count: isPair ? 2 : 1 };
    const last = runs.at(-1);
    // Padding between floats must not make an integer of their register.
    if (here.length === 0 && last) run.type = last.type;
    if (last?.type === run.type) last.count += run.count;
    else runs.push(run);
  }
  return runs;
}
