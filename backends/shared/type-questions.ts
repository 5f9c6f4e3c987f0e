// What every Lisp backend asks about a type.
import {
  type AppliedTypemap,
  type Declaration,
  expandVariables,
  isSigned,
  libraryType,
  Primitive,
  precisionBits,
  primitiveBytes,
  Status,
  type Type,
  type TypeTable,
  typemapOf,
} from "../../ir/index.ts";

/** Whether every Lisp FFI has the type: a pointer, a float, a double, or an integer of up to 64 bits. */
export function isScalar(types: TypeTable, type: Type): boolean {
  const { pointer, primitive, reference, rvalueReference } = types.resolve(type);
  const integer = types.integer(type);
  if (integer !== undefined) return primitiveBytes(integer, types.target) <= 8;
  return (
    Boolean(pointer ?? reference ?? rvalueReference) ||
    (primitive !== null && [24, 53].includes(precisionBits(primitive, types.target)))
  );
}

export function isString(types: TypeTable, type: Type, onlyConst = false): boolean {
  const { pointer } = types.resolve(type);
  const pointee = pointer && types.resolve(pointer);
  return pointee?.primitive === Primitive.CHAR && (pointee.isConst || !onlyConst);
}

export const isBool = (types: TypeTable, type: Type) => types.resolve(type).primitive === Primitive.BOOL;

export interface NumberFormat {
  kind: "signed" | "unsigned" | "float";
  bytes: number;
}

/** How a scalar is stored. Undefined for a pointer. */
export function numberFormat(types: TypeTable, type: Type): NumberFormat | undefined {
  const { target } = types;
  const integer = types.integer(type);
  if (integer !== undefined)
    return { kind: isSigned(integer, target) ? "signed" : "unsigned", bytes: primitiveBytes(integer, target) };
  const { primitive } = types.resolve(type);
  const precision = primitive === null ? 0 : precisionBits(primitive, target);
  return precision ? { kind: "float", bytes: precision === 24 ? 4 : 8 } : undefined;
}

/** The typedef that a record or enum was defined with, where it is a second name for it. */
export function aliasOf(types: TypeTable, decl: Declaration): Declaration | undefined {
  const alias = types.byId((decl.record ?? decl.enum)?.typedefId ?? 0);
  return alias?.status === Status.BOUND && decl.sourceName && alias.bindingName !== decl.bindingName
    ? alias
    : undefined;
}

/** The Lisp that a typemap holds, with the variables that describe its C type filled in. */
export function typemapText(
  types: TypeTable,
  holder: { typemaps: AppliedTypemap[] },
  method: string,
  type: Type,
  name = "",
): string | undefined {
  const written = typemapOf(holder, method)?.code.trim();
  if (!written) return undefined;
  const code = expandVariables(types, written, [{ variable: name, type, name }], {});
  return code.replace(/^\{\s*(.*?)\s*\}$/s, "$1") || undefined;
}

/** Whether it is a std::string_view or its kin, which only points to its text. */
export function isView(types: TypeTable, type: Type): boolean {
  const library = libraryType(types, type);
  return library?.kind === "string" && /_view\b/.test(library.decl.sourceName);
}
