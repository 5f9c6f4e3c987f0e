// The fields of a record as C code names them: those of anonymous members count as its own.
import { Access, type Declaration, type FieldDecl, Status, type TypeTable } from "../../ir/index.ts";

export interface FlatField {
  decl: Declaration;
  field: FieldDecl;
  /** From the start of the outermost record. */
  offsetBits: number;
}

/** Unnamed bit-fields are padding, and are left out. */
export function flatFields(types: TypeTable, record: Declaration, baseBits = 0): FlatField[] {
  const fields: FlatField[] = [];
  for (const decl of record.record?.members ?? []) {
    const { field } = decl;
    if (!field || decl.reason) continue;
    const offsetBits = baseBits + (field.offsetBits ?? 0);
    const inner = decl.sourceName || field.widthBits !== null ? undefined : types.tagOf(field.type);
    if (decl.sourceName) fields.push({ decl, field, offsetBits });
    else if (inner) fields.push(...flatFields(types, inner, offsetBits));
  }
  return fields;
}

/** Whether a member or an enumerator goes into the output along with its record or enum. */
export function isShown(decl: Declaration): boolean {
  return decl.status !== Status.IGNORED && decl.access === Access.PUBLIC && !decl.reason;
}

/** Whether some of the fields share their bytes, as those of a union do. */
export function overlap(types: TypeTable, fields: FlatField[]): boolean {
  const ends = fields.map(
    ({ field, offsetBits }) => offsetBits + (field.widthBits ?? 8 * (types.layout(field.type)?.sizeBytes ?? 0)),
  );
  return fields.some(({ offsetBits }, i) => offsetBits < (ends[i - 1] ?? 0));
}
