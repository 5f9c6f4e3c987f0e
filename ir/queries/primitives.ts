// C's built-in types: how each is spelled, and what it is on a target.
import { type Declaration, Layout, Primitive, type Target, Type } from "../generated/index.ts";

const SPELLINGS: Partial<Record<Primitive, string>> = {
  [Primitive.INT128]: "__int128",
  [Primitive.UNSIGNED_INT128]: "unsigned __int128",
  [Primitive.FLOAT16]: "_Float16",
  [Primitive.FLOAT32]: "_Float32",
  [Primitive.FLOAT64]: "_Float64",
  [Primitive.FLOAT32X]: "_Float32x",
  [Primitive.FLOAT64X]: "_Float64x",
  [Primitive.FLOAT128]: "_Float128",
  [Primitive.VA_LIST]: "__builtin_va_list",
};

export function spellPrimitive(primitive: Primitive): string {
  SPELLINGS[primitive] ??= Primitive[primitive].toLowerCase().replaceAll("_", " ");
  return SPELLINGS[primitive];
}

export function primitiveType(primitive: Primitive): Type {
  return new Type({ primitive });
}

// pointerTo and namedType are called very often. Assigning one field is quicker than passing it to the constructor.
export function pointerTo(pointer: Type): Type {
  const type = new Type();
  type.pointer = pointer;
  return type;
}

/** The type that a typedef, record or enum declares. */
export function namedType({ id }: Declaration): Type {
  const type = new Type();
  type.named = id;
  return type;
}

export function isIntegerPrimitive(primitive: Primitive): boolean {
  return primitive >= Primitive.BOOL && primitive <= Primitive.UNSIGNED_INT128;
}

export function isSigned(primitive: Primitive, target: Target): boolean {
  if (primitive === Primitive.CHAR) return target.charIsSigned;
  // The schema lists each signed type just before its unsigned one.
  return primitive > Primitive.CHAR && (primitive - Primitive.SIGNED_CHAR) % 2 === 0;
}

/** Bits in the significand of a floating type, and 0 for any other type. */
export function precisionBits(primitive: Primitive, target: Target): number {
  switch (primitive) {
    case Primitive.FLOAT16:
      return 11;
    case Primitive.FLOAT:
    case Primitive.FLOAT32:
      return 24;
    case Primitive.DOUBLE:
    case Primitive.FLOAT64:
    case Primitive.FLOAT32X:
      return 53;
    case Primitive.LONG_DOUBLE:
    case Primitive.FLOAT64X:
      return target.longDoublePrecisionBits;
    case Primitive.FLOAT128:
      return 113;
    default:
      return 0;
  }
}

export function primitiveBytes(primitive: Primitive, target: Target): number {
  switch (primitive) {
    case Primitive.SHORT:
    case Primitive.UNSIGNED_SHORT:
    case Primitive.FLOAT16:
      return 2;
    case Primitive.INT:
    case Primitive.UNSIGNED_INT:
    case Primitive.FLOAT:
    case Primitive.FLOAT32:
      return 4;
    case Primitive.LONG:
    case Primitive.UNSIGNED_LONG:
      return target.longBytes;
    case Primitive.LONG_LONG:
    case Primitive.UNSIGNED_LONG_LONG:
    case Primitive.DOUBLE:
    case Primitive.FLOAT64:
    case Primitive.FLOAT32X:
      return 8;
    case Primitive.INT128:
    case Primitive.UNSIGNED_INT128:
    case Primitive.FLOAT128:
      return 16;
    case Primitive.LONG_DOUBLE:
    case Primitive.FLOAT64X:
      return target.longDoubleBytes;
    case Primitive.VA_LIST:
      return target.vaListBytes;
    default:
      return 1;
  }
}

/** The size of a primitive, and its alignment as a member of a record. */
export function primitiveLayout(primitive: Primitive, target: Target): Layout {
  const sizeBytes = primitiveBytes(primitive, target);
  let alignBytes = sizeBytes === 8 ? target.eightByteAlignBytes : sizeBytes;
  if (primitive === Primitive.VA_LIST) alignBytes = target.pointerBytes;
  if (primitive === Primitive.LONG_DOUBLE || primitive === Primitive.FLOAT64X) alignBytes = target.longDoubleAlignBytes;
  return new Layout({ sizeBytes, alignBytes });
}

export function alignUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}
