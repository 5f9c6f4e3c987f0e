// What a second declaration of a name adds to the first, and a warning when the two disagree.
import { type Declaration, placeOf, type Signature, spellType, type Type, unqualified } from "../../../ir/index.ts";
import { Role } from "../preprocessor/sources.ts";
import type { Declared } from "./parsed-declaration.ts";
import type { DeclarationContext } from "./unit.ts";

export function warnOfRedefinition(
  { unit, role }: DeclarationContext,
  { name, at }: Declared,
  first: Declaration,
): void {
  if (role !== Role.Bound) return;
  const { path, line } = placeOf(unit.module, first) ?? {};
  unit.reporter.warn(
    "redefinition",
    `'${name}' is declared again in another way, and the declaration at ${path}:${line} stands`,
    {
      place: unit.sources.place(at),
    },
  );
}

export function canonical({ unit }: DeclarationContext, type: Type): string {
  const { types } = unit;
  const signature = types.resolve(type).function;
  const plain = (each: Type) => spellType(types, unqualified(types.resolve(types.decay(each))), "", { resolved: true });
  return signature
    ? [signature.result, ...signature.parameters.map((each) => each.type)].map(plain).join()
    : plain(type);
}

/** Gives the parameters that have no name those of another declaration of the function. Typemaps match by name. */
export function adoptParameterNames({ parameters }: Signature, other: Signature | null | undefined): void {
  if (other?.parameters.length !== parameters.length) return;
  for (const [index, parameter] of parameters.entries()) {
    const name = other.parameters[index]?.name ?? "";
    if (!parameter.name && !parameters.some((each) => each.name === name)) parameter.name = name;
  }
}
