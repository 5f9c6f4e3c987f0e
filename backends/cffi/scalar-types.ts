// CFFI's names for the types that it has built in.

import {
  isSigned,
  Primitive,
  precisionBits,
  primitiveBytes,
  spellPrimitive,
  type Type,
  type TypeTable,
} from "../../ir/index.ts";
import { type Atom, raw } from "../shared/lisp/forms.ts";
import { isString } from "../shared/type-questions.ts";

export const POINTER = raw(":pointer");

/** CFFI's type for a standard typedef is right on every machine, where what it stands for here is not. */
function portableName(types: TypeTable, type: Type, primitive: Primitive): string | undefined {
  const { target } = types;
  for (const { sourceName } of types.typedefChain(type)) {
    const [, name, bits] = /^(s?size|ptrdiff|u?intptr|u?int(8|16|32|64))_t$/.exec(sourceName) ?? [];
    const isAsStandard =
      primitiveBytes(primitive, target) === (bits ? Number(bits) / 8 : target.pointerBytes) &&
      isSigned(primitive, target) !== /^(u|size)/.test(sourceName);
    if (name && isAsStandard) return name;
  }
  return undefined;
}

/** Whether a binding may have one of the types :size, :ssize and :ptrdiff. */
export function hasSizeTypes({ module }: TypeTable): boolean {
  return module.declarations.some((decl) => decl.typedef && /^(s?size|ptrdiff)_t$/.test(decl.sourceName));
}

/** The type with no conversion: an enum or a bool is its integer, and a string is a pointer. */
export function plainType(types: TypeTable, type: Type): Atom {
  const { target } = types;
  const { primitive } = types.resolve(type);
  const integer = types.integer(type);
  if (integer === undefined) {
    if (primitive === null || primitive === Primitive.VA_LIST) return POINTER;
    return raw(primitive === Primitive.VOID ? ":void" : precisionBits(primitive, target) === 24 ? ":float" : ":double");
  }
  if (integer === Primitive.BOOL) return raw(":uint8");
  // CFFI's :char is always signed.
  if (integer === Primitive.CHAR || integer === Primitive.SIGNED_CHAR) {
    return raw(`:${portableName(types, type, integer) ?? (isSigned(integer, target) ? "char" : "unsigned-char")}`);
  }
  const base = types.tagOf(type)?.enum?.base ?? type;
  return raw(`:${portableName(types, base, integer) ?? spellPrimitive(integer).replaceAll(" ", "-")}`);
}

/** As plainType, with the conversions that need no definition: those of a string and a bool. */
export function builtInType(types: TypeTable, type: Type): string {
  if (isString(types, type)) return ":string";
  return types.resolve(type).primitive === Primitive.BOOL ? ":bool" : plainType(types, type).text;
}

export function unsignedOfSize(bytes: number): Atom {
  return raw(`:uint${8 * bytes}`);
}
