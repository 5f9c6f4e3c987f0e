// Records for an FFI that cannot be told an offset, and puts each slot at the next multiple of its alignment.
// That rule is replayed here, and padding goes wherever it would give another offset or size than the compiler's.
import { alignUp, type Layout } from "../../ir/index.ts";

export interface SlotPlace {
  offsetBytes: number;
  sizeBytes: number;
  /** The alignment that the FFI believes it has. */
  alignBytes: number;
}

export interface Padding {
  unitBytes: number;
  count: number;
}

export interface PaddedLayout<Slot> {
  items: ({ slot: Slot } | { padding: Padding })[];
  /** The slots that no padding can put in their place, as in a packed record. */
  misplaced: Slot[];
  alignBytes: number;
}

/** The slots of a struct come in the order of their offsets, and do not overlap. */
export function paddedLayout<Slot extends SlotPlace>(
  slots: Slot[],
  { sizeBytes, alignBytes: trueAlignBytes }: Layout,
  isUnion: boolean,
  widestUnitBytes: number,
): PaddedLayout<Slot> {
  const layout: PaddedLayout<Slot> = { items: [], misplaced: [], alignBytes: 1 };
  // Wide units give a record of bit-fields the alignment that it has in C.
  const pad = (from: number, to: number) => {
    const fits = (unit: number) => unit <= Math.min(trueAlignBytes, widestUnitBytes) && !(from % unit) && !(to % unit);
    const unitBytes = [8, 4, 2].find(fits) ?? 1;
    layout.items.push({ padding: { unitBytes, count: (to - from) / unitBytes } });
    layout.alignBytes = Math.max(layout.alignBytes, unitBytes);
  };
  let end = 0;
  for (const slot of slots) {
    if (slot.offsetBytes % slot.alignBytes || sizeBytes % slot.alignBytes) {
      layout.misplaced.push(slot);
      continue;
    }
    if (!isUnion && alignUp(end, slot.alignBytes) !== slot.offsetBytes) pad(end, slot.offsetBytes);
    layout.items.push({ slot });
    layout.alignBytes = Math.max(layout.alignBytes, slot.alignBytes);
    end = Math.max(end, slot.offsetBytes + slot.sizeBytes);
  }
  // CLISP and CFFI do not round the size of a union up to its alignment.
  if (sizeBytes !== (isUnion ? end : alignUp(end, layout.alignBytes))) pad(isUnion ? 0 : end, sizeBytes);
  return layout;
}
