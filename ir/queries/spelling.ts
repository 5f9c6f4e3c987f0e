// Writes a type as C text, such as `int (*name)[3]`. The declarator is built from the name outwards.

import { type Declaration, Language, type Module, Primitive, type Signature, type Type } from "../generated/index.ts";
import { qualifiedName, tagKeyword } from "./declarations.ts";
import { spellPrimitive } from "./primitives.ts";
import { qualified } from "./types.ts";

/** The part of a TypeTable that spelling needs. The table itself spells types, for its messages. */
export interface TypeLookup {
  readonly module: Module;
  readonly isCxx: boolean;
  byId(id: number | null): Declaration | undefined;
  resolve(type: Type, keepsDistinct?: boolean): Type;
}

export interface SpellingStyle {
  /** Replace typedefs by what they stand for, so that equal types are spelled alike. */
  resolved?: boolean;
  /** Leave out "struct", "union" and "enum". */
  bareTags?: boolean;
  parameterNames?: boolean;
}

/** The text in place of a name, for a record or enum with neither a tag nor a typedef. */
export const UNNAMEABLE = "<anonymous>";

function spellNamed(types: TypeLookup, decl: Declaration, style: SpellingStyle): string {
  if (decl.publicName) return decl.publicName;
  if (decl.typedef) return qualifiedName(decl);
  const keyword = style.bareTags || (types.isCxx && !decl.record?.isHidden) ? "" : `${tagKeyword(decl)} `;
  if (decl.sourceName && !decl.scope.includes("")) return keyword + qualifiedName(decl);
  const alias = types.byId((decl.record ?? decl.enum)?.typedefId ?? 0);
  return alias ? qualifiedName(alias) : keyword + UNNAMEABLE;
}

function spellBase(types: TypeLookup, type: Type, style: SpellingStyle): string {
  if (type.primitive === Primitive.BOOL && types.module.language === Language.C) return "_Bool";
  if (type.primitive !== null) return spellPrimitive(type.primitive);
  if (type.complex) return `${spellType(types, type.complex, "", style)} _Complex`;
  if (type.vector) {
    return `${spellType(types, type.vector.element, "", style)} __attribute__((vector_size(${type.vector.sizeBytes})))`;
  }
  const decl = types.byId(type.named);
  return decl ? spellNamed(types, decl, style) : (type.unknown ?? "?");
}

export function spellParameters(types: TypeLookup, signature: Signature, style: SpellingStyle = {}): string {
  const parts = signature.parameters.map(({ type, name }) =>
    spellType(types, type, style.parameterNames ? name : "", style),
  );
  if (signature.variadic) parts.push("...");
  const saysVoid = parts.length === 0 && !signature.unprototyped && types.module.language === Language.C;
  const suffix = [signature.isConst && "const", signature.isVolatile && "volatile", signature.refQualifier].filter(
    Boolean,
  );
  return [`(${saysVoid ? "void" : parts.join(", ")})`, ...suffix].join(" ");
}

/** A C declaration of `declarator` with the type, or the type's name when there is no declarator. */
export function spellType(types: TypeLookup, written: Type, declarator = "", style: SpellingStyle = {}): string {
  const type = style.resolved ? types.resolve(written, true) : written;
  const qualifiers = `${type.isConst ? "const " : ""}${type.isVolatile ? "volatile " : ""}${type.isAtomic ? "_Atomic " : ""}`;
  const referent = type.pointer ?? type.reference ?? type.rvalueReference;
  if (type.memberPointer) {
    const { owner, member } = type.memberPointer;
    const inner = `${spellType(types, owner, "", style)}::*${qualifiers}${declarator}`.trimEnd();
    return spellType(types, member, member.function || member.array ? `(${inner})` : inner, style);
  }
  if (referent) {
    const mark = type.pointer ? "*" : type.reference ? "&" : "&&";
    return spellType(types, referent, `${mark}${qualifiers}${declarator}`.trimEnd(), style);
  }
  const grouped = (type.array ?? type.function) && /^[*&]/.test(declarator) ? `(${declarator})` : declarator;
  if (type.array) {
    const { element, length, lengthText } = type.array;
    return spellType(types, qualified(element, type), `${grouped}[${length ?? lengthText}]`, style);
  }
  if (type.function) {
    return spellType(
      types,
      type.function.result,
      grouped +
        spellParameters(types, type.function, style) +
        (type.function.isNoexcept && grouped !== declarator ? " noexcept" : ""),
      style,
    );
  }
  return `${qualifiers}${spellBase(types, type, style)}${declarator && " "}${declarator}`;
}
