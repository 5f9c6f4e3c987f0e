// A call with records by value, as a call with only scalars that fills the same registers and the same stack.
//
// A record that gets its registers is one scalar for each. One that goes on the stack is a run of words, and a word goes
// there only when no register is left. So such a call lists what goes in registers first, then a filler for each
// register that is still free, and then the stack in its order.

import type { Type, TypeTable } from "../../ir/index.ts";
import { numberFormat } from "../shared/type-questions.ts";
import {
  type Abi,
  abiOf,
  isFloatPart,
  type Part,
  type RecordPassing,
  recordPassing,
  wordsOf,
} from "./record-passing.ts";

/** One argument of the call that Lisp makes. `index` is that of the parameter that it comes from. */
export type Piece =
  | { kind: "scalar" | "address" | "whole"; index: number }
  | { kind: "part"; index: number; part: Part }
  | { kind: "filler"; isFloat: boolean }
  | { kind: "result-address" };

export interface Placement {
  pieces: Piece[];
  /** How a record comes back: in one register, or as a whole. Undefined if at a "result-address", or if none does. */
  result: Part | "whole" | undefined;
}

/** How many registers take arguments. Where a value's place depends only on its position, they need no counting. */
const REGISTERS: Record<Abi, { integers: number; floats: number }> = {
  "system-v": { integers: 6, floats: 8 },
  aarch64: { integers: 8, floats: 8 },
  "apple-arm64": { integers: 8, floats: 8 },
  microsoft: { integers: Number.POSITIVE_INFINITY, floats: Number.POSITIVE_INFINITY },
  i386: { integers: 0, floats: 0 },
};

/** A larger record is left whole, for libffi, because Lisps limit the number of arguments and compile many slowly. */
const MOST_BYTES_AS_WORDS = 128;

/** What a record's place on the stack is made of. Apple packs the stack, so there a float takes only its own 4 bytes. */
function stackParts(abi: Abi, passing: RecordPassing): Part[] {
  if (abi === "apple-arm64" && passing.way === "registers") return passing.parts;
  return wordsOf(passing.sizeBytes, abi === "i386" ? 4 : 8);
}

/**
 * A foreign call gives Lisp one register. The address for a result in memory is a first argument only on x86-64:
 * AArch64 has a register of its own for it, and on i386 the callee pops it.
 */
function resultOf(abi: Abi, passing: RecordPassing): Placement["result"] {
  if (passing.way === "registers") return passing.parts.length === 1 ? passing.parts[0] : "whole";
  return abi === "system-v" || abi === "microsoft" ? undefined : "whole";
}

export function placeArguments(types: TypeTable, result: Type, args: Type[]): Placement {
  const abi = abiOf(types.target);
  const isRecord = (type: Type) => Boolean(types.tagOf(type)?.record);
  // Only a typemap lets a record come here that we have no rule for. Then libffi has to place them all.
  if (!abi || [result, ...args].some((type) => isRecord(type) && !recordPassing(types, type))) {
    const pieces = args.map((type, index): Piece => ({ kind: isRecord(type) ? "whole" : "scalar", index }));
    return { pieces, result: isRecord(result) ? "whole" : undefined };
  }
  const returned = recordPassing(types, result);
  const comesBack = returned && resultOf(abi, returned);
  const inOrder: Piece[] = returned && !comesBack ? [{ kind: "result-address" }] : [];
  const [inRegisters, onStack]: [Piece[], Piece[]] = [[...inOrder], []];
  const free = { ...REGISTERS[abi] };
  free.integers -= inOrder.length;
  let [stackBytes, hasRecordOnStack, hasFloatOnStack] = [0, false, false];
  // On AArch64, a record that finds too few registers closes the rest of their kind to later arguments.
  const closed = { integers: false, floats: false };

  args.forEach((type, index) => {
    const passing = recordPassing(types, type);
    const asPieces = (parts: Part[]) => parts.map((part): Piece => ({ kind: "part", index, part }));
    const parts = passing?.way === "registers" ? passing.parts : undefined;
    const pieces: Piece[] = parts ? asPieces(parts) : [{ kind: passing ? "address" : "scalar", index }];
    const floats = parts?.filter(isFloatPart).length ?? Number(numberFormat(types, type)?.kind === "float");
    const integers = pieces.length - floats;
    const fits = integers <= (closed.integers ? 0 : free.integers) && floats <= (closed.floats ? 0 : free.floats);
    if (fits && passing?.way !== "stack") {
      free.integers -= integers;
      free.floats -= floats;
      inRegisters.push(...pieces);
      inOrder.push(...pieces);
    } else if (!passing || passing.way === "address") {
      hasFloatOnStack ||= floats > 0;
      stackBytes += 8;
      onStack.push(...pieces);
      inOrder.push(...pieces);
    } else {
      if (abi !== "system-v") closed[floats ? "floats" : "integers"] = true;
      if (passing.alignBytes === 16 && stackBytes % 16 !== 0) {
        onStack.push({ kind: "filler", isFloat: false });
        stackBytes += 8;
      }
      const words = passing.sizeBytes > MOST_BYTES_AS_WORDS ? undefined : stackParts(abi, passing);
      onStack.push(...(words ? asPieces(words) : [{ kind: "whole", index } as const]));
      hasRecordOnStack = true;
      hasFloatOnStack ||= words?.some(isFloatPart) ?? false;
      stackBytes += 8 * Math.ceil(passing.sizeBytes / 8);
    }
  });

  if (!hasRecordOnStack) return { pieces: inOrder, result: comesBack };
  const fillers = (count: number, isFloat: boolean) => new Array<Piece>(count).fill({ kind: "filler", isFloat });
  return {
    pieces: [
      ...inRegisters,
      ...fillers(free.integers, false),
      ...fillers(hasFloatOnStack ? free.floats : 0, true),
      ...onStack,
    ],
    result: comesBack,
  };
}
