// A hand-written struct often spells a member as plain numbers: `unsigned addr` for a `struct in_addr`, or `char pad_0`
// to `pad_7` for an array. This finds the part of the real record whose bytes such a member has.
import type { Type, TypeTable } from "../../../ir/index.ts";

type Kind = "integer" | "pointer" | "real" | "aggregate";

function kindOf(types: TypeTable, type: Type): Kind {
  const { pointer, array } = types.resolve(type);
  if (array ?? types.tagOf(type)?.record) return "aggregate";
  return pointer ? "pointer" : types.integer(type) === undefined ? "real" : "integer";
}

/** Whether a type holds a floating number, and so may go in other registers than an integer does. */
function holdsReal(types: TypeTable, type: Type): boolean {
  const { element } = types.elements(type);
  const members = types.tagOf(element)?.record?.members;
  return members?.some(({ field }) => field && holdsReal(types, field.type)) ?? kindOf(types, element) === "real";
}

/** A member as the interface file has it. */
export interface Written {
  types: TypeTable;
  type: Type;
}

/**
 * The part at `offsetBytes` in a real type that has just the bytes of the written member, as what follows a name in C:
 * "[2]", ".s_addr", or "" for the whole. Undefined if there is none.
 */
export function partAt(view: TypeTable, real: Type, offsetBytes: number, written: Written): string | undefined {
  const [sizeBytes, wantedBytes] = [view.layout(real)?.sizeBytes ?? 0, written.types.layout(written.type)?.sizeBytes];
  if (!wantedBytes || offsetBytes < 0 || offsetBytes + wantedBytes > sizeBytes) return undefined;
  const [kind, wantedKind] = [kindOf(view, real), kindOf(written.types, written.type)];
  if (wantedBytes === sizeBytes) {
    const isBytes = [kind, wantedKind].includes("aggregate");
    if (isBytes ? !holdsReal(view, real) && !holdsReal(written.types, written.type) : kind === wantedKind) return "";
  }
  const { array } = view.resolve(real);
  if (array) {
    const stride = view.layout(array.element)?.sizeBytes || 1;
    const inner = partAt(view, array.element, offsetBytes % stride, written);
    return inner === undefined ? undefined : `[${Math.floor(offsetBytes / stride)}]${inner}`;
  }
  for (const { field, sourceName } of view.tagOf(real)?.record?.members ?? []) {
    if (!field || field.widthBits !== null) continue;
    const inner = partAt(view, field.type, offsetBytes - (field.offsetBits ?? 0) / 8, written);
    if (inner !== undefined && (sourceName || inner)) return sourceName ? `.${sourceName}${inner}` : inner;
  }
  return undefined;
}
