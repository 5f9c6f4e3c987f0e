// Which declarations the idiomatic layer has.

import {
  childrenOf,
  type Declaration,
  innerTypes,
  Status,
  signatureOf,
  type Type,
  type TypeTable,
  typeOf,
} from "../../ir/index.ts";

export const isBound = ({ status }: Declaration) => status === Status.BOUND;

/** What is bound, and the types from other headers that a user of those meets. They are in the module's order. */
export function layerContents(types: TypeTable): Declaration[] {
  const { declarations } = types.module;
  const found = new Set(declarations.filter(isBound));
  const follow = (type: Type | null | undefined): void => {
    const decl = type && types.byId(type.named);
    if (decl && decl.status !== Status.IGNORED) found.add(decl);
    if (type) innerTypes(type).forEach(follow);
  };
  for (const decl of found) {
    follow(typeOf(decl) ?? decl.macro?.body?.type);
    for (const { type } of [...(signatureOf(decl)?.parameters ?? []), ...(decl.record?.bases ?? [])]) follow(type);
    for (const member of childrenOf(decl)) if (member.field || isBound(member)) found.add(member);
  }
  return declarations.filter((decl) => found.has(decl));
}

/** The fields of a record as C names them, where those of an anonymous member count as its own. */
export function fieldsOf(types: TypeTable, record: Declaration): Declaration[] {
  return childrenOf(record).flatMap((decl) => {
    if (!decl.field || decl.reason || decl.status === Status.IGNORED) return [];
    const inner = decl.sourceName || decl.field.widthBits !== null ? undefined : types.tagOf(decl.field.type);
    return decl.sourceName ? [decl] : inner ? fieldsOf(types, inner) : [];
  });
}
