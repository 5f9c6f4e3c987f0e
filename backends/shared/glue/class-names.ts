// What classes and their members are called, in the flat bindings and in the glue.
import {
  type Declaration,
  hidesPlainNew,
  namedType,
  Parameter,
  Primitive,
  pointerTo,
  primitiveType,
  spellType,
  Type,
  type TypeTable,
} from "../../../ir/index.ts";

export const VOID = primitiveType(Primitive.VOID);

export const identifier = (text: string) => text.replace(/[^A-Za-z0-9_]/g, "_");

/** The names of a function whose flat name is `base`, or is `base` and a signature if it is overloaded. */
export function namesFor(
  { function: fn, bindingName }: Declaration,
  base: string,
): { name: string; group?: string; wrapperName: string } {
  const overload = fn?.overload;
  if (!overload) return { name: base, wrapperName: base };
  return {
    name: base + bindingName.slice(overload.group.length),
    group: base,
    wrapperName: `${base}__SWIG_${overload.index}`,
  };
}

/** The binding name, without what the overload pass added. */
export const groupName = (decl: Declaration) => decl.function?.overload?.group ?? decl.bindingName;

/** The name that SWIG knew a record by, from which the names of its members are made. */
export function ownerName(
  types: TypeTable,
  owner: Declaration,
  key: "sourceName" | "bindingName" = "bindingName",
): string {
  const alias = types.byId(owner.record?.typedefId ?? 0);
  return (alias && (key === "sourceName" || alias.renamedBy || !owner.renamedBy) ? alias : owner)[key];
}

/** The name of a variable or a constant in the flat bindings. */
export function flatName(types: TypeTable, decl: Declaration, owner: Declaration | undefined): string {
  return owner ? `${ownerName(types, owner)}_${decl.bindingName}` : decl.bindingName;
}

export function selfOf(owner: Declaration, isConst = false): Parameter {
  return new Parameter({ name: "self", type: pointerTo(new Type({ named: owner.id, isConst })) });
}

/** What follows "->" or "::". A conversion to a pointer to a function can be named only through an alias. */
export const memberName = ({ sourceName }: Declaration) =>
  sourceName.replace(/^operator (.*[(].*)/, "operator quaffi::type<$1>");

/** "::" for a class that hides the plain operator new, so that the glue has to allocate and free it with the global one. */
export function allocationScope(types: TypeTable, decl: Declaration | undefined): "" | "::" {
  return decl && hidesPlainNew(types, decl) ? "::" : "";
}

export const className = (types: TypeTable, owner: Declaration, bareTags = false) =>
  spellType(types, namedType(owner), "", { bareTags });
