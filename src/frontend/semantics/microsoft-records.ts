// When GCC and Clang follow MSVC in a record. layout.ts has the ways in which they then place its members.
import { isMinGW, type Layout, RecordRules, type Target, type Type, type TypeTable } from "../../../ir/index.ts";
import type { TagHead } from "../syntax/tag-head.ts";
import type { RecordDescription } from "./layout.ts";

/** Whether `struct inner;` in a record is an anonymous member. Clang for MinGW takes it for a declaration. */
export const hasMsExtensions = (target: Target) =>
  target.recordRules === RecordRules.MICROSOFT || (isMinGW(target) && !target.isClang);

/** GCC has ms_struct only for x86, and only GCC has gcc_struct. */
export function isMsStruct(target: Target, { modifiers }: TagHead): boolean {
  if (!target.isClang && (modifiers.attribute("gcc_struct") || target.name.startsWith("aarch64"))) return false;
  return target.hasMsBitfields || modifiers.attribute("ms_struct") !== undefined;
}

/** What ms_struct aligns a member to. GCC takes the alignment that the type has alone, and Clang a number's size. */
export function preferredAlignmentOf(types: TypeTable, type: Type, { alignBytes }: Layout): number {
  const { target } = types;
  const element = types.resolve(types.elements(type).element);
  const sizeBytes = types.layout(element)?.sizeBytes ?? 0;
  if (target.isClang)
    return element.primitive !== null && 16 % sizeBytes === 0 ? Math.max(sizeBytes, alignBytes) : alignBytes;
  const isNumber = element.primitive !== null || types.integer(element) !== undefined;
  const hasEightByteParts = element.complex ? sizeBytes === 16 : isNumber && sizeBytes === 8;
  return hasEightByteParts && alignBytes === target.eightByteAlignBytes ? 8 : alignBytes;
}

/** On i386, GCC aligns `ms_struct { double d; }` as a double: to 8 in another ms_struct, and to 4 elsewhere. */
export function hasTwoAlignments(record: RecordDescription, { sizeBytes, alignBytes }: Layout): boolean {
  const raised = record.members.filter(({ layout, preferredAlignBytes }) => preferredAlignBytes > layout.alignBytes);
  const isOneNumber = raised.some(({ layout }) => layout.sizeBytes === sizeBytes && sizeBytes <= 16);
  return record.isMsStruct && !record.isClang && alignBytes === 8 && isOneNumber;
}
