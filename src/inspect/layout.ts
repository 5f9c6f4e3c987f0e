// Prints a record's layout as a table of its fields and its padding.
import { counted, type Declaration, RecordKind, spellType, type TypeTable } from "../../ir/index.ts";

const amount = (bits: number) => (bits % 8 ? counted(bits, "bit") : counted(bits / 8, "byte"));

/** "4" is byte 4, and "4:3" is bit 3 of it. */
const position = (bits: number) => (bits % 8 ? `${Math.floor(bits / 8)}:${bits % 8}` : `${bits / 8}`);

const BAR_COLUMNS = 32;

export function drawLayout(types: TypeTable, { record }: Declaration): string[] {
  if (!record?.layout) return [];
  const totalBits = record.layout.sizeBytes * 8;
  const columns = Math.min(BAR_COLUMNS, record.layout.sizeBytes);
  const rows: string[][] = [];
  const row = (start: number, bits: number, mark: string, text: string) => {
    const from = Math.min(columns, Math.floor((start * columns) / totalBits) || 0);
    const to = bits ? Math.min(columns, Math.ceil(((start + bits) * columns) / totalBits) || 0) : from;
    rows.push([
      position(start),
      amount(bits),
      `|${(" ".repeat(from) + mark.repeat(to - from)).padEnd(columns)}|`,
      text,
    ]);
  };
  let [end, paddingBits] = [0, 0];
  const padTo = (start: number) => {
    if (start <= end) return;
    row(end, start - end, ".", "(padding)");
    paddingBits += start - end;
  };
  for (const { field, sourceName } of record.members) {
    // An unnamed bit-field is padding.
    if (!field || field.offsetBits === null || (!sourceName && field.widthBits !== null)) continue;
    const bits = field.widthBits ?? 8 * (types.layout(field.type)?.sizeBytes ?? 0);
    if (record.kind !== RecordKind.UNION) padTo(field.offsetBits);
    row(field.offsetBits, bits, "#", spellType(types, field.type, sourceName));
    end = Math.max(end, field.offsetBits + bits);
  }
  padTo(totalBits);
  const width = (column: number) => rows.reduce((most, each) => Math.max(most, each[column]?.length ?? 0), 0);
  const [atWidth, sizeWidth] = [width(0), width(1)];
  return [
    `layout for ${types.target.name}, with ${paddingBits ? amount(paddingBits) : "no bytes"} of padding:`,
    ...rows.map(
      ([at = "", size = "", bar, text]) => `  ${at.padStart(atWidth)}  ${size.padEnd(sizeWidth)}  ${bar}  ${text}`,
    ),
  ];
}
