// Compares the target of a rule, such as `Box::put(int)` in %rename, with the name and parameters of a declaration.

import { groupBy } from "../base/collections.ts";
import { type Declaration, Parameter, type Signature, Status, Type } from "../generated/index.ts";
import { ancestorsOf, signatureKey } from "./classes.ts";
import type { TypeTable } from "./type-table.ts";
import { innerTypes } from "./types.ts";

/** A name as rules compare it: with no space around its punctuation. */
export function compactName(name: string): string {
  return name.includes(" ") ? name.replace(/\s*([^\w\s$])\s*/g, "$1") : name;
}

/** A name without template arguments: "Box<int>::put" gives "Box::put". */
export function withoutArguments(name: string): string {
  const shorter = name.includes("operator") ? name : name.replace(/<[^<>]*>/g, "");
  return shorter === name ? name : withoutArguments(shorter);
}

const typedefsByTarget = new WeakMap<TypeTable, Map<number, Declaration[]>>();

/** The typedef that defines a record or an enum, or that a specialisation is bound for. */
function aliasOf(types: TypeTable, decl: Declaration): Declaration | undefined {
  if (!decl.trial || !decl.record?.templateName) return types.byId((decl.record ?? decl.enum)?.typedefId ?? 0);
  const byTarget =
    typedefsByTarget.get(types) ??
    groupBy(
      types.module.declarations.filter(({ typedef, status }) => typedef && status !== Status.DEPENDENCY),
      ({ typedef }) => (typedef ? types.resolve(typedef.type).named : 0) ?? 0,
    );
  typedefsByTarget.set(types, byTarget);
  const typedefs = byTarget.get(decl.id);
  return typedefs?.find(({ parentId }) => !parentId) ?? typedefs?.[0];
}

/** The names by which a rule can select a declaration: its own, its typedef's, and "Box" for Box<int>. */
export function namesOf(types: TypeTable, decl: Declaration): string[] {
  const alias = aliasOf(types, decl);
  const names = [decl.sourceName, alias?.sourceName ?? ""].map(compactName);
  return [...names, withoutArguments(names[0] ?? "")].filter((name, i, all) => name && all.indexOf(name) === i);
}

const isKnown = (type: Type): boolean => type.unknown === null && innerTypes(type).every(isKnown);

export class SignatureMatcher {
  private types: TypeTable;
  /** The typedefs of the module, by the id of the class that declares them. */
  private typedefs: Map<number, Declaration[]> | undefined;

  constructor(types: TypeTable) {
    this.types = types;
  }

  /** A signature as text with no scopes, so that a rule's `put(Item)` matches `put(Box::Item)`. */
  private key(signature: Signature): string {
    return compactName(signatureKey(this.types, signature)).replace(/\w*(<[^<>]*>)?::|\b(struct|union|enum) /g, "");
  }

  /** What a type name means inside a class: the class itself, or a typedef in it or in a base. */
  private memberType(owner: Declaration, name: string): Declaration | undefined {
    if (name === namesOf(this.types, owner).at(-1)) return owner;
    this.typedefs ??= groupBy(
      this.types.module.declarations.filter(({ typedef }) => typedef),
      ({ parentId }) => parentId,
    );
    return [owner, ...ancestorsOf(this.types, owner)]
      .flatMap(({ id }) => this.typedefs?.get(id) ?? [])
      .find(({ sourceName }) => sourceName === name);
  }

  /** Looks up, inside the class, the type names that were not known where the rule was written. */
  private inside(owner: Declaration, type: Type): Type {
    const decl = type.unknown && this.memberType(owner, type.unknown.replace(/^.*::/, ""));
    if (decl) return new Type({ named: decl.id, isConst: type.isConst, isVolatile: type.isVolatile });
    const kind = (["pointer", "reference", "rvalueReference"] as const).find((each) => type[each]);
    return kind ? new Type({ ...type, [kind]: this.inside(owner, type[kind] as Type) }) : type;
  }

  /** Whether a rule's signature selects a function's. `owner` is the class that the function is in, if any. */
  agree(wanted: Signature, actual: Signature, owner: Declaration | undefined): boolean {
    if (this.key(wanted) === this.key(actual)) return true;
    if (!owner || wanted.parameters.every(({ type }) => isKnown(type))) return false;
    const parameters = wanted.parameters.map(({ type }) => new Parameter({ type: this.inside(owner, type) }));
    return this.key({ ...wanted, parameters }) === this.key(actual);
  }
}
