// The functions that read and write what is not a function.

import {
  type Declaration,
  featureOf,
  forbids,
  Linkage,
  libraryType,
  Parameter,
  Primitive,
  pointerTo,
  qualifiedName,
  spellType,
  Type,
  type TypeTable,
  typeOf,
  UNNAMEABLE,
  unqualified,
} from "../../../ir/index.ts";
import type { Callable } from "./callables.ts";
import { flatName, identifier, ownerName, selfOf, VOID } from "./class-names.ts";
import { valuePin } from "./pins.ts";

export interface Accessors {
  getter: Callable;
  setter: Callable | undefined;
}

export function isReadOnly(types: TypeTable, decl: Declaration): boolean {
  const type = (decl.variable ?? decl.field)?.type;
  return !type || types.isConst(types.referent(type) ?? type) || featureOf(decl, "immutable") !== undefined;
}

function assignment(types: TypeTable, type: Type, place: string, value: string): string {
  const { pointer } = types.resolve(type);
  // Lisp's copy of a string lasts only for the call.
  if (pointer && types.resolve(pointer).primitive === Primitive.CHAR)
    return `${place} = ${value} ? strcpy((char *)malloc(strlen(${value}) + 1), ${value}) : 0`;
  if (types.isCxx && spellType(types, type).includes(UNNAMEABLE))
    return `${place} = static_cast<decltype(${place})>(${value})`;
  if (!types.tagOf(type)?.record) return `${place} = ${value}`;
  return types.isCxx ? `quaffi::assign(${place}, ${value})` : `memcpy(&${place}, &${value}, sizeof ${value})`;
}

/** Functions that read and write a variable, a field, a computed %constant, or an attribute that %extend added. */
export function accessors(types: TypeTable, decl: Declaration, needsGlue: string, owner?: Declaration): Accessors {
  const declared = typeOf(decl) ?? VOID;
  const type = types.referent(declared) ?? declared;
  const name = flatName(types, decl, owner);
  const isAdded = owner && decl.variable?.linkage === Linkage.GLUE;
  const helper =
    isAdded && identifier([...owner.scope, ownerName(types, owner, "sourceName"), decl.sourceName].join("_"));
  const self = owner && (decl.field ?? decl.variable?.isStaticMember === false) ? [selfOf(owner)] : [];
  const placeIn = (object?: string) =>
    decl.constant
      ? `(${decl.constant.expression})`
      : decl.field
        ? `${object}->${decl.sourceName}`
        : helper || qualifiedName(decl);
  const byCall = isAdded && self.length > 0;
  const isUnnameable = spellType(types, type).includes(UNNAMEABLE) && types.integer(type) === undefined;
  const isArray = types.resolve(type).array !== null;
  const isObject = types.isCxx && Boolean(types.tagOf(type)?.record);
  const byAddress = isArray || (isObject && isUnnameable);
  const pin =
    isAdded || decl.constant ? undefined : ([object]: string[]) => valuePin(types, decl, type, placeIn(object));
  const common = { decl, variadic: false, needsGlue, pin };
  // Parameter typemaps are for parameters: of a variable's, only those that give its Lisp type are used.
  const typemaps = decl.typemaps.filter(
    ({ method, generic }) => !generic && /^(cin|cout|as|ffitype|lisptype)$/.test(method),
  );
  /** The features "get" and "set" give an expression in place of the C function. */
  const call = (access: "get" | "set", args: string[]) =>
    featureOf(decl, access)?.value.replace(/\$(self|input)\b/g, (_, what) => args[what === "self" ? 0 : 1] ?? "") ??
    `${helper}_${access}(${args.join(", ")})`;
  const isInPlace = isObject && (byCall ? type !== declared : !decl.constant);
  const read = (args: string[]) => {
    // A getter may give a const reference to what Lisp is to change.
    if (byCall)
      return isInPlace ? `const_cast<${spellType(types, declared)}>(${call("get", args)})` : call("get", args);
    return decl.constant && !isArray && !isObject
      ? `(${spellType(types, unqualified(type))})${placeIn()}`
      : `${byAddress && !isArray ? "&" : ""}${placeIn(args[0])}`;
  };
  const inPlace = isInPlace ? new Type({ reference: type }) : type;
  const getter: Callable = {
    ...common,
    name: `${name}_get`,
    wrapperName: `${name}_get`,
    parameters: self,
    result: byAddress ? pointerTo(new Type({ primitive: Primitive.VOID, isConst: true, isVolatile: true })) : inPlace,
    resultTypemaps: byAddress ? [] : typemaps,
    invoke: read,
  };
  const library = libraryType(types, type);
  const isFixed =
    library && !library.isOpaque
      ? library.decl.sourceName.endsWith("_view")
      : types.tagOf(type)?.record?.forbidsAssignment;
  if (
    isReadOnly(types, decl) ||
    isArray ||
    isUnnameable ||
    isFixed ||
    (library?.kind !== "unique" && forbids(types, type, "forbidsAssignment"))
  )
    return { getter, setter: undefined };
  const given =
    isObject && !byCall && library?.kind !== "unique"
      ? new Type({ reference: new Type({ ...type, isConst: true }) })
      : type;
  const setter: Callable = {
    ...common,
    name: `${name}_set`,
    wrapperName: `${name}_set`,
    parameters: [...self, new Parameter({ name: decl.field ? decl.sourceName : "value", type: given, typemaps })],
    result: VOID,
    resultTypemaps: [],
    invoke: (args) => (byCall ? call("set", args) : assignment(types, type, placeIn(args[0]), args.at(-1) ?? "")),
  };
  return { getter, setter };
}
