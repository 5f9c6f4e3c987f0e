// How a wrapper, which is a C function, passes the types that only C++ has, and the expressions that convert them.

import {
  forbids,
  inaccessibleIn,
  libraryType,
  Primitive,
  pointerTo,
  primitiveType,
  qualifiedName,
  type Reason,
  reason,
  spellType,
  type Type,
  type TypeTable,
  UNNAMEABLE,
  unqualified,
} from "../../../ir/index.ts";
import { isView } from "../type-questions.ts";
import { allocationScope } from "./class-names.ts";

/**
 * reference: a pointer stands for T& or T&&.
 * copy: a pointer stands for a class by value. A result is a new object.
 * value: a scalar stands for a const reference to one, or for the result of operator<=>.
 * string: a block of memory, with its length first, stands for a std::string.
 * unique: a pointer that is owned stands for a std::unique_ptr.
 */
export type Conversion = "reference" | "copy" | "value" | "string" | "unique";

export interface CxxConversion {
  conversion: Conversion;
  /** What Lisp sees. For a string, the string's own type. */
  type: Type;
}

function mentions(type: Type, test: (part: Type) => boolean): boolean {
  const inner = type.pointer ?? type.reference ?? type.rvalueReference ?? type.array?.element;
  return test(type) || (inner ? mentions(inner, test) : false);
}

function isOrdering(types: TypeTable, type: Type): boolean {
  const tag = types.tagOf(type);
  return tag !== undefined && /^std::(strong|weak|partial)_ordering$/.test(qualifiedName(tag));
}

/** Why glue outside the classes cannot mention the type. */
export function whyUnspeakable(types: TypeTable, type: Type): Reason | undefined {
  const hidden = inaccessibleIn(types, type);
  if (hidden) return reason("inaccessible", `'${qualifiedName(hidden)}' is not public`);
  if (types.resolve(types.referent(type) ?? type).memberPointer)
    return reason("unsupported-type", "Lisp has nothing that stands for a pointer to a member");
  if (mentions(type, ({ unknown }) => /^(auto|decltype)\b/.test(unknown ?? "")))
    return reason("unknown-type", "only the compiler can deduce its type", "declare the type");
  const isUnnameable = spellType(types, type).includes(UNNAMEABLE) && types.integer(type) === undefined;
  return isUnnameable ? reason("unsupported-type", "its type has no name") : undefined;
}

/** Undefined for a type that is passed as it is in C. */
export function cxxConversion(types: TypeTable, declared: Type, isResult: boolean): CxxConversion | Reason | undefined {
  const referent = types.referent(declared);
  const value = referent ?? declared;
  const isLvalue = types.resolve(declared).reference !== null;
  const isInput = !isLvalue || types.resolve(value).isConst;
  const library = libraryType(types, value);
  const tag = types.tagOf(value);
  if (library?.kind === "string" && (isInput || isResult)) return { conversion: "string", type: unqualified(value) };
  if (library?.kind === "unique" && library.held[0] && !isLvalue)
    return { conversion: "unique", type: pointerTo(library.held[0]) };
  if (isResult && isOrdering(types, declared)) return { conversion: "value", type: primitiveType(Primitive.INT) };
  if (referent) {
    const { pointer, primitive } = types.resolve(referent);
    const isPlain = Boolean(pointer ?? tag?.enum) || primitive !== null;
    return isPlain && isInput
      ? {
          conversion: "value",
          type: unqualified(types.resolve(unqualified(referent)).isConst ? types.resolve(referent) : referent),
        }
      : { conversion: "reference", type: pointerTo(referent) };
  }
  if (!tag?.record) return undefined;
  if (!tag.record.defined && tag.scope[0] !== "std") return types.whyIncomplete(declared);
  if (tag.record.forbidsDelete)
    return reason("inaccessible", `'${qualifiedName(tag)}' is passed by value, and cannot be deleted`);
  return {
    conversion: "copy",
    type: pointerTo(
      unqualified(types.resolve(declared).isConst && declared.named !== tag.id ? types.resolve(declared) : declared),
    ),
  };
}

/** The argument for the callee, from the wrapper's parameter. With `moves`, an object by value is not copied. */
export function toCxx(
  types: TypeTable,
  declared: Type,
  conversion: Conversion | undefined,
  variable: string,
  moves = false,
): string {
  const value = spellType(types, unqualified(types.referent(declared) ?? declared));
  const isRvalue = types.resolve(declared).rvalueReference !== null;
  const object = `quaffi::object(${variable})`;
  switch (conversion) {
    case "reference":
      return isRvalue ? `std::move(${object})` : object;
    case "copy":
      // A container, or a class that holds one, claims to be copyable even when the elements are not.
      return moves || forbids(types, declared, "forbidsCopy") ? `std::move(${object})` : `quaffi::pass(${object})`;
    case "value":
      return isRvalue
        ? `std::move(${variable})`
        : types.referent(declared)
          ? `quaffi::constant<${value}>(${variable})`
          : variable;
    case "string":
      return types.resolve(declared).reference
        ? `quaffi::constant(quaffi::from_text<${value}>(${variable}))`
        : `quaffi::from_text<${value}>(${variable})`;
    case "unique":
      return `${value}(${variable})`;
    default:
      return variable;
  }
}

/** A place that outlives the wrapper, with the value of this expression in it. `type` is a string's or a scalar's. */
export function held(types: TypeTable, type: Type, expression: string): string {
  return `quaffi_held.${isView(types, type) ? "hold_view" : "hold"}<${spellType(types, unqualified(type))}>(${expression})`;
}

/** As toCxx, for a string or a scalar that the result may point into. */
export function toHeld(types: TypeTable, declared: Type, conversion: Conversion | undefined, variable: string): string {
  const value = types.referent(declared) ?? declared;
  const place = held(types, value, toCxx(types, value, conversion, variable));
  return types.resolve(declared).rvalueReference ? `std::move(${place})` : `quaffi::constant(${place})`;
}

/** The wrapper's result, from the callee's. */
export function fromCxx(
  types: TypeTable,
  { conversion, type, declared }: Partial<CxxConversion> & { type: Type; declared?: Type },
  expression: string,
): string {
  switch (conversion) {
    case "reference":
      return `quaffi::address(${expression})`;
    case "copy":
      return `${allocationScope(types, types.tagOf(type.pointer ?? type))}new ${spellType(types, type.pointer ?? type)}(${expression})`;
    case "string":
      return `quaffi::to_text(${expression})`;
    case "unique":
      return `(${expression}).release()`;
    default:
      return conversion && declared && isOrdering(types, declared) ? `quaffi::sign(${expression})` : expression;
  }
}
