// The order in which a dispatcher tries overloads. A Lisp value has no C++ type, so where several overloads could
// take it, the one comes first that C++ would pick for a literal: int for 1, and the most derived class for an object.
import { ancestorsOf, type Declaration, libraryType, Primitive, type Type, type TypeTable } from "../../ir/index.ts";

const PRIMITIVES = [
  Primitive.BOOL,
  Primitive.INT,
  Primitive.LONG,
  Primitive.LONG_LONG,
  Primitive.UNSIGNED_INT,
  Primitive.UNSIGNED_LONG,
  Primitive.UNSIGNED_LONG_LONG,
  Primitive.SHORT,
  Primitive.UNSIGNED_SHORT,
  Primitive.SIGNED_CHAR,
  Primitive.UNSIGNED_CHAR,
  Primitive.CHAR,
  Primitive.DOUBLE,
  Primitive.FLOAT,
];

enum Tier {
  Primitive = 0,
  Enum = 100,
  String = 200,
  Class = 1000,
  Library = 2000,
  Pointer = 3000,
}

/** A number for a parameter type. The overload with the lower number is tried first. */
function precedence(types: TypeTable, written: Type): number {
  const { rvalueReference } = types.resolve(written);
  const type = types.resolve(types.decay(types.referent(written) ?? written));
  // Passing to T&& would move from the Lisp object, so it is tried later. const T& is tried after T&, as in C++.
  const penalty = (rvalueReference ? 0.5 : 0) + (types.resolve(type.pointer ?? type).isConst ? 0.25 : 0);
  const pointee = type.pointer && types.resolve(type.pointer);
  const library = libraryType(types, type);
  const tag = types.tagOf(
    library?.kind === "shared" || library?.kind === "unique" ? (library.held[0] ?? type) : (pointee ?? type),
  );
  if (type.primitive !== null)
    return (
      Tier.Primitive + (PRIMITIVES.includes(type.primitive) ? PRIMITIVES.indexOf(type.primitive) : PRIMITIVES.length)
    );
  // std::string comes before const char *, because it keeps an embedded NUL.
  if (library?.kind === "string") return Tier.String + penalty;
  if (pointee?.primitive === Primitive.CHAR) return Tier.String + 2 - penalty;
  if (tag?.enum && !pointee) return Tier.Enum;
  if (library && tag === library.decl) return Tier.Library + penalty;
  if (tag?.record) return Tier.Class - ancestorsOf(types, tag).length + penalty + (library ? 0.125 : 0);
  return Tier.Pointer + (pointee?.primitive === Primitive.VOID ? 1 : 0) + penalty;
}

/** The overloads in the order to try them: fewer parameters first, trials last, then by the precedence of each parameter. */
export function ranked(types: TypeTable, group: Declaration[]): Declaration[] {
  const keyOf = ({ function: fn, trial }: Declaration) => [
    fn?.signature.parameters.length ?? 0,
    trial,
    ...(fn?.signature.parameters ?? []).map(({ type }) => precedence(types, type)),
    Number(fn?.signature.isConst) + 2 * Number(fn?.signature.refQualifier === "&&"),
  ];
  const keyed = group.map((decl) => ({ decl, key: keyOf(decl) }));
  keyed.sort((a, b) => a.key.map((value, i) => value - (b.key[i] ?? 0)).find(Boolean) ?? 0);
  return keyed.map(({ decl }) => decl);
}
