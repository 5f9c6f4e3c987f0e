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
  return (record.record?.members ?? []).flatMap((decl) => {
    const { field } = decl;
    if (!field || decl.reason) return [];
    const offsetBits = baseBits + (field.offsetBits ?? 0);
    if (decl.sourceName) return [{ decl, field, offsetBits }];
    const inner = field.widthBits === null ? types.tagOf(field.type) : undefined;
    return inner ? flatFields(types, inner, offsetBits) : [];
  });
}

/** Whether a member or an enumerator goes into the output along with its record or enum. */
export function isShown(decl: Declaration): boolean {
  return decl.status !== Status.IGNORED && decl.access === Access.PUBLIC && !decl.reason;
}
