// What belongs to a library's interface, which is what bounds the trials.

import { type Declaration, innerTypes, isWanted, type Type, type TypeTable, typeOf } from "../../../ir/index.ts";

/** Whether it is in a namespace that, by common custom, is not for the library's users. */
export const isInternal = ({ scope }: Declaration) =>
  scope.some((name) => /^(details?|internal|impl|_.*)$/i.test(name));

/** The bound declarations, and the types that they lead to. A typedef that nothing uses leads nowhere. */
export function reachedTypes(types: TypeTable, withTrials = false): Set<Declaration> {
  const counts = (decl: Declaration) => isWanted(decl) && (withTrials || !decl.trial);
  const reached = new Set(types.module.declarations.filter((decl) => counts(decl) && !decl.typedef));
  const follow = (type: Type | null | undefined): void => {
    const decl = type && types.byId(type.named);
    if (decl) reached.add(decl);
    if (type) innerTypes(type).forEach(follow);
  };
  for (const decl of reached) {
    const { record, function: fn } = decl;
    follow(typeOf(decl));
    for (const { type } of [...(fn?.signature.parameters ?? []), ...(record?.bases ?? [])]) follow(type);
    for (const { type } of record?.templateArguments ?? []) follow(type);
    for (const member of record?.members ?? [])
      if (counts(member) || member.function?.method?.isVirtual || (member.field && record?.layout)) reached.add(member);
  }
  return reached;
}

/** A key that two names share if Lisp may spell them alike, as it does getSize and get_size. */
export const looseName = (name: string) => name.replaceAll("_", "").toLowerCase();
