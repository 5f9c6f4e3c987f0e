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
}

export interface RecordDescription {
  members: Member[];
  isUnion: boolean;
  /** From #pragma pack, or 0. */
  packBytes: number;
  /** From an aligned attribute on the record, or 0. */
  alignBytes: number;
  isClang: boolean;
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
      const straddles = (cursor % (8 * natural)) + widthBits > 8 * layout.sizeBytes;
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

export function placeMembers(record: RecordDescription, rules: RecordRules): Placement {
  return rules === RecordRules.MICROSOFT ? microsoft(record) : systemV(record, rules === RecordRules.ARM);
}
