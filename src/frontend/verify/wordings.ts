// How a claim is put to the compiler, where C and C++ differ.
import {
  ConstantOrigin,
  type Declaration,
  type FunctionDecl,
  innerTypes,
  MethodKind,
  namedType,
  Signature,
  Status,
  spellType,
  Type,
  type TypeTable,
  UNNAMEABLE,
} from "../../../ir/index.ts";

export interface BitField {
  type: string;
  member: string;
  sizeBytes: number;
  offsetBits: number;
  widthBits: number;
}

export interface Check {
  /** A constant expression that is true if the claim is. */
  condition?: string;
  /**
   * Set when a static assertion would reject the condition. One on a static const is computed in an initialiser, and
   * one on a string's contents is left to the optimiser.
   */
  foldedBy?: "initialiser" | "optimiser";
  /** For a bit-field in C: an object is defined with that field all ones, and these bits must be set. */
  probe?: BitField;
}

export interface Wording {
  /** How messages name the compiler. */
  compiler: string;
  flags: string[];
  /** What the conditions need, after the headers. */
  support: string;
  assertion: string;
  alignOf: string;
  /** What was written for SWIG alone is not there for the compiler to see. */
  isCheckable(types: TypeTable, decl: Declaration): boolean;
  /** The name from outside any scope: the declaration's own, or another that is declared beside it. */
  name(types: TypeTable, decl: Declaration, own?: string): string;
  typeOf(expression: string): string;
  /** A value of an enum as an integer. With `other`, that number in the same integer type. */
  numberOf(value: string, other?: string): string;
  /** These two give undefined for a type that cannot be spelled. */
  sameType(types: TypeTable, actual: string, type: Type): string | undefined;
  sameFunction(types: TypeTable, decl: Declaration, fn: FunctionDecl): string | undefined;
  /** offsetof cannot take a bit-field. */
  bitField(place: BitField): Check;
}

/** An array whose length is a parameter's value cannot be spelled outside its prototype. */
const VARIABLE_LENGTH = /\[[^\]]*[^\]\d][^\]]*\]/g;

/** Whether it needs an attribute that spelling it would leave out. */
const hasAttribute = (type: Type): boolean =>
  Boolean(type.function?.convention || type.unknown?.startsWith("__attribute__")) ||
  innerTypes(type).some(hasAttribute);

export const C: Wording = {
  compiler: "C compiler",
  flags: ["-x", "c"],
  support: "",
  assertion: "_Static_assert",
  alignOf: "_Alignof",
  isCheckable({ module }, { location }) {
    const file = module.files[location?.file ?? 0];
    return file !== undefined && !file.isInterface && !file.path.startsWith("<");
  },
  name: (_, decl, own = decl.sourceName) => own,
  typeOf: (expression) => `__typeof__(${expression})`,
  numberOf: (value, other) => (other ? `(__typeof__(${value}))${other}` : value),
  sameType(types, actual, type) {
    const spelled = spellType(types, type);
    const general = spelled.replace(VARIABLE_LENGTH, "[]");
    if ((/\[\]\[\]|\)\[\]/.test(general) && general !== spelled) || hasAttribute(type)) return undefined;
    return `__builtin_types_compatible_p(${actual}, ${general})`;
  },
  sameFunction: (types, { sourceName }, { signature, manglingAttribute }) =>
    manglingAttribute ? undefined : C.sameType(types, C.typeOf(sourceName), new Type({ function: signature })),
  bitField: (probe) => ({ probe }),
};

/** quaffi claims nothing about a type that it does not know. */
const isKnown = (type: Type): boolean =>
  type.unknown === null && !type.array?.lengthText && !type.function?.convention && innerTypes(type).every(isKnown);

function scopeOf(types: TypeTable, { parentId, scope }: Declaration): string {
  const owner = types.byId(parentId);
  if (owner) return spellType(types, namedType(owner), "", { bareTags: true });
  return ["", ...scope.filter(Boolean)].join("::");
}

/** Whether a bit-field reads as other than zero when only this bit of its object is set. */
function seesBit({ type, member, sizeBytes, offsetBits, widthBits }: BitField, bit: number): string {
  // GCC's optimiser follows these stores where it would not follow the bytes of a string.
  const stores: string[] = [];
  for (let at = Math.floor(offsetBits / 8); at < (offsetBits + widthBits) / 8; at++)
    stores.push(`quaffi_bytes[${at}] = 0;`);
  stores.push(`quaffi_bytes[${Math.floor(bit / 8)}] = ${1 << (bit % 8)};`);
  const object = `alignas(${type}) unsigned char quaffi_bytes[${sizeBytes}] = {}; ${stores.join(" ")}`;
  return `({ ${object} quaffi_is_set(((${type} *)quaffi_bytes)->${member}); })`;
}

export const CXX: Wording = {
  compiler: "C++ compiler",
  // A layout depends on the private members too.
  flags: ["-fno-access-control", "-fno-strict-aliasing", "-x", "c++"],
  support: `template <class T> using quaffi_type = T;
template <class T> inline __attribute__((always_inline)) bool quaffi_is_set(T value) { return value != T(); }
template <class A, class B> struct quaffi_same { static const bool value = __is_same(A, B); };
template <> struct quaffi_same<decltype(nullptr), void *> : quaffi_same<void, void> {};
template <class T, decltype(sizeof 0) N> struct quaffi_same<T[N], T[]> : quaffi_same<T, T> {};
template <class T, decltype(sizeof 0) N> struct quaffi_same<T[], T[N]> : quaffi_same<T, T> {};`,
  assertion: "static_assert",
  alignOf: "alignof",
  // Of the rest of a class or a template that is not bound, only the types can matter to the bindings.
  isCheckable: (_, decl) =>
    decl.isAsCompiled && (decl.status === Status.BOUND || Boolean(decl.record ?? decl.enum ?? decl.typedef)),
  name: (types, decl, own = decl.sourceName) =>
    decl.constant?.origin === ConstantOrigin.MACRO ? own : `${scopeOf(types, decl)}::${own}`,
  typeOf: (expression) => `decltype(${expression})`,
  numberOf: (value, other = value) => `(__underlying_type(__typeof__(${value})))(${other})`,
  sameType: (types, actual, type) =>
    isKnown(type) ? `quaffi_same<${actual}, ${spellType(types, type)}>::value` : undefined,
  // The cast compiles only if one of the overloads has just this type.
  sameFunction(types, decl, { signature, method, isFriend, isDeleted }) {
    const isInstance = method?.kind === MethodKind.INSTANCE;
    const hasAddress = !method || isInstance || method.kind === MethodKind.STATIC;
    const type = new Type({ function: new Signature({ ...signature, isNoexcept: false }) });
    if (!hasAddress || isFriend || isDeleted || method?.isImplicit || method?.isInherited || !isKnown(type))
      return undefined;
    const pointer = spellType(types, type, isInstance ? `(${scopeOf(types, decl)}::*)` : "(*)");
    const name = CXX.name(types, decl, decl.sourceName.replace(/^operator (.*[(].*)/, "operator quaffi_type<$1>"));
    return pointer.includes(UNNAMEABLE) ? undefined : `sizeof(static_cast<${pointer}>(&${name})) > 0`;
  },
  // A class with a constructor cannot be initialised member by member, so the field is read from given bytes instead.
  bitField(place) {
    const { sizeBytes, offsetBits: first, widthBits } = place;
    const last = first + widthBits - 1;
    const neighbours = [first - 1, last + 1].filter((bit) => bit >= 0 && bit < 8 * sizeBytes);
    const tests = [seesBit(place, first), seesBit(place, last), ...neighbours.map((bit) => `!${seesBit(place, bit)}`)];
    return { condition: tests.join(" && "), foldedBy: "optimiser" };
  },
};
