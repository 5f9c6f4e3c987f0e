// Whether a class that cannot be copied can be moved, as far as its declaration shows. Where that is in doubt, it cannot.

import {
  Access,
  type Declaration,
  forbids,
  libraryType,
  MethodKind,
  type Type,
  type TypeTable,
} from "../../../../ir/index.ts";

const MOVABLE_IN_STD = /^(unique_ptr|unique_lock|j?thread|future|promise|packaged_task|[io]?(f|string)stream)\b/;

/** The constructors and assignments of a class that take an object of that class, and that its source declares. */
function copiesAndMoves(types: TypeTable, decl: Declaration) {
  return (decl.record?.members ?? []).flatMap(({ function: fn, sourceName, access }) => {
    const [first, second] = fn?.signature.parameters ?? [];
    const isConstructor = fn?.method?.kind === MethodKind.CONSTRUCTOR;
    const isOwn = first && !second && types.tagOf(types.referent(first.type) ?? first.type) === decl;
    if (!isOwn || fn?.method?.isImplicit || !(isConstructor || sourceName === "operator=")) return [];
    const moves = types.resolve(first.type).rvalueReference !== null && access === Access.PUBLIC && !fn?.isDeleted;
    return [{ isConstructor, moves }];
  });
}

export function canMove(types: TypeTable, written: Type): boolean {
  const type = types.elements(written).element;
  if (!forbids(types, type, "forbidsCopy")) return true;
  const decl = types.tagOf(type);
  if (!decl?.record) return false;
  const { bases, members, isPolymorphic, forbidsDelete } = decl.record;
  if (decl.scope[0] === "std") {
    const { kind = "", held = [] } = libraryType(types, type) ?? {};
    const isOnHeap = kind === "sequence" || kind === "map";
    return (
      isOnHeap ||
      MOVABLE_IN_STD.test(decl.sourceName) ||
      (held.length > 0 && held.every((each) => canMove(types, each)))
    );
  }
  const declared = copiesAndMoves(types, decl);
  const declares = (isConstructor: boolean) =>
    declared.some((each) => each.isConstructor === isConstructor && each.moves);
  // Without an assignment, an object is moved back by constructing it again, which would change a derived object's class.
  if (declared.length > 0) return !forbidsDelete && declares(true) && (!isPolymorphic || declares(false));
  const hasDestructor = members.some(
    ({ function: fn }) => fn?.method?.kind === MethodKind.DESTRUCTOR && !fn.method.isImplicit,
  );
  const parts = [...bases.map((base) => base.type), ...members.flatMap(({ field }) => field?.type ?? [])];
  const isMoved = (part: Type) =>
    types.isConst(part) ? !isPolymorphic && !forbids(types, part, "forbidsCopy") : canMove(types, part);
  return decl.record.defined && !hasDestructor && parts.every(isMoved);
}
