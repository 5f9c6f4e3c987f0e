// Where the members of a record go. One cursor counts bits from the start; in a union it returns there for each member.
import { alignUp, Layout, RecordRules } from "../../../ir/index.ts";

export interface Member {
  layout: Layout;
  /** Undefined for a member that is no bit-field. */
  widthBits: number | undefined;
  isNamed: boolean;
  isPacked: boolean;
  /** From an aligned attribute on the member, or 0. */
  alignBytes: number;
  /** The alignment that attributes on its type ask for, or 0. Microsoft's #pragma pack cannot lower it. */
  requiredAlignBytes: number;
  /** The alignment of its type outside a record, which ms_struct takes. On i386 that is 8 for a double, and not 4. */
  preferredAlignBytes: number;
}

export interface RecordDescription {
  members: Member[];
  isUnion: boolean;
  /** From #pragma pack, or 0. */
  packBytes: number;
  /** From an aligned attribute on the record, or 0. */
  alignBytes: number;
  isClang: boolean;
  /** Whether it has the attribute ms_struct, or the compiler lays out every record as if it had. */
  isMsStruct: boolean;
}

export interface Placement {
  layout: Layout;
  offsetsBits: number[];
}

/**
 * The rules of GCC and Clang. With `unnamedAlign`, as on ARM, an unnamed bit-field raises the record's alignment too.
 */
function systemV(
  { members, isUnion, packBytes, alignBytes, isClang }: RecordDescription,
  unnamedAlign: boolean,
): Placement {
  const capped = (bytes: number) => (packBytes ? Math.min(bytes, packBytes) : bytes);
  let [cursor, end, recordAlign] = [0, 0, Math.max(alignBytes, 1)];
  const offsetsBits = members.map(({ layout, widthBits, isNamed, isPacked, alignBytes: asked }) => {
    if (isUnion) cursor = 0;
    const natural = layout.alignBytes;
    let align = capped(Math.max(isPacked ? 1 : natural, asked));
    if (widthBits === undefined) cursor = alignUp(cursor, 8 * align);
    else if (widthBits === 0) {
      // Packing does not reach a zero-width bit-field.
      align = Math.max(natural, asked);
      cursor = alignUp(cursor, 8 * align);
    } else {
      // GCC aligns before it looks for straddling. Clang does so after, and ignores what #pragma pack would lower.
      if (asked && !isClang) cursor = alignUp(cursor, 8 * capped(asked));
      // To GCC nothing fits in a typedef that is aligned to more than its size, except what is a whole integer in place.
      const isWhole = [8, 16, 32, 64].includes(widthBits) && cursor % widthBits === 0;
      const straddles =
        natural > layout.sizeBytes && !isClang ? !isWhole : (cursor % (8 * natural)) + widthBits > 8 * layout.sizeBytes;
      if (straddles && !isPacked && !packBytes) cursor = alignUp(cursor, 8 * natural);
      if (asked && isClang && capped(asked) === asked) cursor = alignUp(cursor, 8 * asked);
      if (packBytes) align = capped(Math.max(natural, asked));
    }
    if (widthBits === undefined || isNamed || unnamedAlign) recordAlign = Math.max(recordAlign, align);
    const offset = cursor;
    cursor += widthBits ?? 8 * layout.sizeBytes;
    end = Math.max(end, cursor);
    return offset;
  });
  return { layout: new Layout({ sizeBytes: alignUp(end, 8 * recordAlign) / 8, alignBytes: recordAlign }), offsetsBits };
}

/**
 * MSVC's rules. Bit-fields share a storage unit only when their types have one size, and a unit takes its whole size.
 */
function microsoft({ members, isUnion, packBytes, alignBytes }: RecordDescription): Placement {
  let [size, recordAlign] = [0, 1];
  let unit = { sizeBytes: 0, freeBits: 0 };
  const offsetsBits = members.map(({ layout, widthBits, isPacked, alignBytes: asked, requiredAlignBytes }) => {
    const natural = isPacked ? 1 : Math.min(layout.alignBytes, packBytes && packBytes <= 8 ? packBytes : Infinity);
    const align = Math.max(natural, asked, requiredAlignBytes);
    const before = unit;
    unit = { sizeBytes: widthBits ? layout.sizeBytes : 0, freeBits: 8 * layout.sizeBytes - (widthBits ?? 0) };
    if (widthBits === 0 && before.sizeBytes === 0) return isUnion ? 0 : 8 * size;
    if (widthBits && !isUnion && before.sizeBytes === layout.sizeBytes && widthBits <= before.freeBits) {
      unit.freeBits = before.freeBits - widthBits;
      return 8 * size - before.freeBits;
    }
    if (!isUnion || widthBits === undefined) recordAlign = Math.max(recordAlign, align);
    const offset = isUnion ? 0 : alignUp(size, align);
    size = Math.max(size, offset + (widthBits === 0 && !isUnion ? 0 : layout.sizeBytes));
    return 8 * offset;
  });
  recordAlign = Math.max(recordAlign, alignBytes);
  const sizeBytes = alignUp(size, recordAlign) || Math.max(4, alignBytes);
  return { layout: new Layout({ sizeBytes, alignBytes: recordAlign }), offsetsBits };
}

/**
 * How GCC imitates MSVC for ms_struct. Bit-fields form runs of storage units as there, but packing lowers any
 * alignment, a bit-field in a union takes only its own bits, and an empty record has no size.
 */
function gccMsStruct({ members, isUnion, packBytes, alignBytes }: RecordDescription): Placement {
  const capped = (bytes: number) => (packBytes ? Math.min(bytes, packBytes) : bytes);
  let [cursor, end, recordAlign] = [0, 0, Math.max(alignBytes, 1)];
  /** The storage unit of the bit-field before, and the width of the one that opened it. */
  let unit: { sizeBits: number; endBits: number; widthBits: number } | undefined;
  const offsetsBits = members.map(({ layout, widthBits, isPacked, alignBytes: asked, preferredAlignBytes }) => {
    const sizeBits = 8 * layout.sizeBytes;
    const natural = capped(isPacked ? 1 : preferredAlignBytes);
    const wanted = capped(widthBits === undefined ? Math.max(natural, asked) : asked);
    const before = isUnion ? undefined : unit;
    if (widthBits === undefined) recordAlign = Math.max(recordAlign, wanted);
    else if (widthBits ? !isPacked : before?.widthBits)
      recordAlign = Math.max(recordAlign, capped(preferredAlignBytes), wanted);
    if (isUnion) cursor = 0;
    const isSameSize = widthBits !== undefined && Boolean(before?.widthBits) && before?.sizeBits === sizeBits;
    if (!widthBits || !isSameSize || cursor + widthBits > (before?.endBits ?? 0)) {
      // GCC asks whether the member is aligned before it moves to the end of the unit.
      const isAligned = !wanted || cursor % (8 * wanted) === 0;
      cursor = before?.endBits ?? cursor;
      if (!isAligned) cursor = alignUp(cursor, 8 * wanted);
      if (!isSameSize && (widthBits !== 0 || before?.widthBits)) cursor = alignUp(cursor, 8 * natural);
      unit = widthBits === undefined ? undefined : { sizeBits, widthBits, endBits: cursor + (widthBits && sizeBits) };
    }
    const offset = cursor;
    cursor += widthBits ?? sizeBits;
    end = Math.max(end, cursor, isUnion ? 0 : (unit?.endBits ?? 0));
    return offset;
  });
  return { layout: new Layout({ sizeBytes: alignUp(end, 8 * recordAlign) / 8, alignBytes: recordAlign }), offsetsBits };
}

/** How Clang does so. There "packed" does not reach a bit-field, and one in a union takes its unit and aligns nothing. */
function clangMsStruct({ members, isUnion, packBytes, alignBytes }: RecordDescription): Placement {
  const capped = (bytes: number) => (packBytes ? Math.min(bytes, packBytes) : bytes);
  let [size, recordAlign] = [0, Math.max(alignBytes, 1)];
  let unit = { sizeBytes: 0, freeBits: 0 };
  const offsetsBits = members.map(({ layout, widthBits, isPacked, alignBytes: asked, preferredAlignBytes }) => {
    const { sizeBytes } = layout;
    if (widthBits !== undefined && isUnion) {
      size = Math.max(size, widthBits ? sizeBytes : 1);
      return 0;
    }
    const before = unit;
    const natural = widthBits === undefined ? (isPacked ? 1 : preferredAlignBytes) : sizeBytes;
    const align = widthBits === 0 ? Math.max(before.sizeBytes ? natural : 1, asked) : capped(Math.max(natural, asked));
    recordAlign = Math.max(recordAlign, align);
    const freeBits = widthBits !== undefined && before.sizeBytes === sizeBytes ? before.freeBits : 0;
    if (widthBits && widthBits <= freeBits) {
      unit = { sizeBytes, freeBits: freeBits - widthBits };
      return 8 * size - freeBits;
    }
    unit = { sizeBytes: widthBits ? sizeBytes : 0, freeBits: 8 * sizeBytes - (widthBits ?? 0) };
    const offset = isUnion ? 0 : alignUp(8 * size - (widthBits === 0 ? freeBits : 0), 8 * align) / 8;
    size = widthBits === 0 ? offset : Math.max(size, offset + sizeBytes);
    return 8 * offset;
  });
  return { layout: new Layout({ sizeBytes: alignUp(size, recordAlign), alignBytes: recordAlign }), offsetsBits };
}

export function placeMembers(record: RecordDescription, rules: RecordRules): Placement {
  if (rules === RecordRules.MICROSOFT) return microsoft(record);
  if (record.isMsStruct) return record.isClang ? clangMsStruct(record) : gccMsStruct(record);
  return systemV(record, rules === RecordRules.ARM);
}
