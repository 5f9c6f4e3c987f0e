// Tells whether a second declaration of a name agrees with the first, and warns when it does not.
import { type Declaration, placeOf, spellType, type Type, unqualified } from "../../../ir/index.ts";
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
