// Questions about a type that need no look-up: its qualifiers, and the types inside it.
import { Type } from "../generated/index.ts";

type Qualifiers = Pick<Type, "isConst" | "isVolatile" | "isAtomic">;

export function isQualified(type: Qualifiers): boolean {
  return type.isConst || type.isVolatile || type.isAtomic;
}

/** The type with these qualifiers as well as its own. Types are shared, so it is never changed in place. */
export function qualified(type: Type, more: Qualifiers): Type {
  if (!isQualified(more)) return type;
  const copy = new Type(type);
  copy.isConst ||= more.isConst;
  copy.isVolatile ||= more.isVolatile;
  copy.isAtomic ||= more.isAtomic;
  return copy;
}

export function unqualified(type: Type): Type {
  return isQualified(type)
    ? Object.assign(new Type(type), { isConst: false, isVolatile: false, isAtomic: false })
    : type;
}

/** The types that stand directly inside a type. */
export function innerTypes(type: Type): Type[] {
  if (type.function) return [type.function.result, ...type.function.parameters.map((parameter) => parameter.type)];
  if (type.memberPointer) return [type.memberPointer.owner, type.memberPointer.member];
  const inner =
    type.pointer ??
    type.array?.element ??
    type.reference ??
    type.rvalueReference ??
    type.complex ??
    type.vector?.element;
  return inner ? [inner] : [];
}
