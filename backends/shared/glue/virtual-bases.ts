// C++ has the most derived class construct all virtual bases, and for a Lisp subclass that is the director. What the
// class itself passes to them is in the body of its constructor, which a header need not even show:
//
//   struct Button : virtual Named { Button() : Named(5) {} };

import {
  ancestorsOf,
  type Declaration,
  featureOf,
  MethodKind,
  qualifiedName,
  type Reason,
  reason,
  type TypeTable,
} from "../../../ir/index.ts";

const FEATURE = "director:bases";

/** The initialisers that the user has given for a constructor, or for all those of its class. */
export function baseInitialisers(owner: Declaration, decl: Declaration): string | undefined {
  return (featureOf(decl, FEATURE) ?? featureOf(owner, FEATURE))?.value.trim();
}

function virtualBases(types: TypeTable, owner: Declaration): Declaration[] {
  const bases = [owner, ...ancestorsOf(types, owner)].flatMap(({ record }) => record?.bases ?? []);
  return [...new Set(bases.flatMap(({ type, isVirtual }) => (isVirtual && types.tagOf(type)) || []))];
}

/** The classes that a function takes by value, by reference or by pointer. */
function classesTaken(types: TypeTable, { function: fn }: Declaration): (Declaration | undefined)[] {
  return (fn?.signature.parameters ?? []).map(({ type }) =>
    types.tagOf(types.referent(type) ?? types.resolve(type).pointer ?? type),
  );
}

/** Whether the constructor `decl` could construct the base in any but the default way. */
function mayPassArguments(types: TypeTable, decl: Declaration, base: Declaration): boolean {
  const { defined, members = [], isPolymorphic } = base.record ?? {};
  const hasState = [base, ...ancestorsOf(types, base)].some(({ record }) => record?.members.some(({ field }) => field));
  const isCopyable = hasState && !base.record?.forbidsCopy;
  const isSource = (taken: Declaration | undefined) => taken && [taken, ...ancestorsOf(types, taken)].includes(base);
  if (isCopyable && classesTaken(types, decl).some(isSource)) return true;
  if (decl.function?.method?.isImplicit) return false;
  const declared = members.filter(
    ({ function: fn, sourceName, reason: why }) =>
      (fn?.method?.kind === MethodKind.CONSTRUCTOR && !fn.method.isImplicit && !fn.isDeleted) ||
      (why?.code === "template" && sourceName === base.sourceName.replace(/<.*/, "")),
  );
  const takesArguments = (each: Declaration) =>
    each.reason?.code === "template" || classesTaken(types, each).some((taken) => taken !== base);
  const isAggregate = hasState && !isPolymorphic && declared.length === 0;
  return !defined || isAggregate || declared.some(takesArguments);
}

/** Why a director cannot construct the virtual bases as this constructor of its class does. */
export function whyBasesDiffer(types: TypeTable, owner: Declaration, decl: Declaration): Reason | undefined {
  if (baseInitialisers(owner, decl) !== undefined) return undefined;
  const base = virtualBases(types, owner).find((each) => mayPassArguments(types, decl, each));
  return (
    base &&
    reason(
      "virtual-base",
      `the subclass has to construct the virtual base '${qualifiedName(base)}', and what this constructor passes to that is not known`,
      `say what with %feature("${FEATURE}", "${qualifiedName(base)}(...)") ${qualifiedName(owner)};`,
    )
  );
}
