// Whether two C types are compatible, as _Generic and __builtin_types_compatible_p ask.
import { innerTypes, spellType, type Type, type TypeTable, unqualified } from "../../../ir/index.ts";

function matches(types: TypeTable, first: Type, second: Type): boolean {
  const [a, b] = [types.resolve(first), types.resolve(second)];
  if (a.array && b.array) {
    const lengthsAgree = a.array.length === null || b.array.length === null || a.array.length === b.array.length;
    return lengthsAgree && matches(types, types.decay(a).pointer ?? a, types.decay(b).pointer ?? b);
  }
  if (a.isConst !== b.isConst || a.isVolatile !== b.isVolatile || a.isAtomic !== b.isAtomic) return false;
  if (a.pointer && b.pointer) return matches(types, a.pointer, b.pointer);
  if (a.function && b.function) {
    const isOpen = a.function.unprototyped || b.function.unprototyped;
    const [parts, others] = [
      innerTypes(a).slice(0, isOpen ? 1 : undefined),
      innerTypes(b).slice(0, isOpen ? 1 : undefined),
    ];
    const sameArity = parts.length === others.length && a.function.variadic === b.function.variadic;
    return (
      sameArity && parts.every((part, i) => areCompatible(types, types.decay(part), types.decay(others[i] ?? part)))
    );
  }
  if (a.named !== null && b.named !== null) return a.named === b.named;
  // An enum is compatible with the integer type that holds it.
  const plain = (type: Type) =>
    spellType(types, unqualified(types.tagOf(type)?.enum?.base ?? type), "", { resolved: true });
  return plain(a) === plain(b);
}

/** C's compatibility of types, apart from the qualifiers at their top. */
export function areCompatible(types: TypeTable, a: Type, b: Type): boolean {
  return matches(types, unqualified(types.resolve(a)), unqualified(types.resolve(b)));
}
