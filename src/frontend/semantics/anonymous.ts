// Binding names for the records that C leaves unnamed but that a binding has to refer to.
import { type Declaration, type Type, type TypeTable, typeOf } from "../../../ir/index.ts";

/** The unnamed record that a type is, points to or is an array of. */
function recordIn(types: TypeTable, type: Type): Declaration | undefined {
  const inner = type.pointer ?? type.array?.element;
  const decl = types.byId(type.named);
  return inner ? recordIn(types, inner) : decl?.record && !decl.bindingName ? decl : undefined;
}

/** The type of the member `pair` of `struct reply` becomes `reply_pair`, as in SWIG. */
function nameInside(types: TypeTable, { record }: Declaration, prefix: string): void {
  for (const { field, sourceName } of record?.members ?? []) {
    const inner = field && recordIn(types, field.type);
    if (!inner) continue;
    if (sourceName) inner.bindingName = `${prefix}_${sourceName}`;
    nameInside(types, inner, inner.bindingName || prefix);
  }
}

export function nameAnonymousRecords(types: TypeTable): void {
  const { declarations } = types.module;
  // C++ members are reached through the glue, which has no way to name an unnamed record.
  if (types.isCxx || !declarations.some(({ record, bindingName }) => record && !bindingName)) return;
  for (const decl of declarations) {
    const type = typeOf(decl);
    const inner = type && recordIn(types, type);
    if (inner) inner.bindingName = decl.typedef?.type.array ? `${decl.sourceName}_element` : decl.sourceName;
  }
  for (const decl of declarations.filter(({ record, bindingName }) => record && bindingName))
    nameInside(types, decl, decl.bindingName);
}
