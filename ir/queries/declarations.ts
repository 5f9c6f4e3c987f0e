// Lists the declarations of a module, and reads and sets the fields that all kinds of declaration have.
import {
  type AppliedTypemap,
  type Attribute,
  type Declaration,
  type Feature,
  type Module,
  Reason,
  RecordKind,
  type Signature,
  Status,
  type Type,
} from "../generated/index.ts";

const KINDS = [
  "function",
  "constant",
  "field",
  "enumerator",
  "typedef",
  "record",
  "enum",
  "variable",
  "macro",
] as const;

export type DeclarationKind = (typeof KINDS)[number] | "unreadable";

export function kindOf(decl: Declaration): DeclarationKind {
  return KINDS.find((kind) => decl[kind]) ?? "unreadable";
}

export function childrenOf(decl: Declaration): Declaration[] {
  return decl.record?.members ?? decl.enum?.enumerators ?? [];
}

/** Every declaration in source order, each followed by its members or enumerators. */
export function declarations(module: Module): Declaration[] {
  const all: Declaration[] = [];
  const add = (decl: Declaration) => all.push(decl);
  module.declarations.forEach((decl) => {
    add(decl);
    (decl.record?.members ?? decl.enum?.enumerators)?.forEach(add);
  });
  return all;
}

/** An array of the declarations, indexed by id. Of two with one id, the later is kept. */
export function indexById(all: readonly Declaration[]): (Declaration | undefined)[] {
  // Sized in advance: if a high id were stored first in an empty array, V8 would turn it into a slow hash table.
  const byId = new Array<Declaration | undefined>(all.length + 1);
  all.forEach((decl) => {
    byId[decl.id] = decl;
  });
  return byId;
}

/** A declaration that a pass adds takes an id above this. */
export function highestId(module: Module): number {
  return declarations(module).reduce((most, { id }) => Math.max(most, id), 0);
}

/** A function's result type, or the type of a variable, constant, typedef or field. */
export function typeOf(decl: Declaration): Type | undefined {
  return decl.function?.signature.result ?? (decl.variable ?? decl.constant ?? decl.typedef ?? decl.field)?.type;
}

/** The signature of a function, or of a macro that is bound as one. */
export function signatureOf({ function: fn, macro }: Declaration): Signature | undefined {
  return fn?.signature ?? ((macro?.isFunctionLike && macro.signature) || undefined);
}

export function qualifiedName(decl: Declaration): string {
  return decl.scope.length ? [...decl.scope, decl.sourceName].join("::") : decl.sourceName;
}

/** "struct", "union", "class" or "enum". Empty for any other declaration. */
export function tagKeyword(decl: Declaration): string {
  if (decl.record) return RecordKind[decl.record.kind]?.toLowerCase() ?? "struct";
  return decl.enum ? "enum" : "";
}

/** How a message names a declaration: "area", "struct shape". */
export function displayName(decl: Declaration): string {
  const keyword = tagKeyword(decl);
  if (decl.sourceName) return keyword ? `${keyword} ${qualifiedName(decl)}` : qualifiedName(decl);
  return decl.bindingName || `anonymous ${keyword || "declaration"}`;
}

/** Whether the user asked for a binding of it, even if none is possible. */
export function isWanted(decl: Declaration): boolean {
  return decl.status === Status.BOUND || decl.status === Status.UNSUPPORTED;
}

/** Whether quaffi binds it on its own initiative. It then gives way in a clash of names, and is left out with no warning. */
export function isUnasked(decl: Declaration): boolean {
  return Boolean(decl.trial || decl.aliasOf || decl.macro);
}

export function reason(code: string, text: string, help = ""): Reason {
  return new Reason({ code, text, help });
}

/** Leaves a declaration out because no exact binding is possible. If it has a reason already, that one is kept. */
export function markUnsupported(decl: Declaration, why: Reason): void {
  decl.reason ??= why;
  if (decl.status === Status.BOUND) decl.status = Status.UNSUPPORTED;
}

/** The feature, unless it is absent or turned off with "0". */
export function featureOf(decl: Declaration, name: string): Feature | undefined {
  if (decl.features.length > 0)
    for (const each of decl.features) if (each.name === name && each.value !== "0") return each;
  return undefined;
}

export function attributeOf(holder: { attributes: Attribute[] } | undefined, name: string): string | undefined {
  return holder?.attributes.findLast((attribute) => attribute.name === name)?.value;
}

export function typemapOf(holder: { typemaps: AppliedTypemap[] }, method: string): AppliedTypemap | undefined {
  if (holder.typemaps.length > 0) for (const each of holder.typemaps) if (each.method === method) return each;
  return undefined;
}
