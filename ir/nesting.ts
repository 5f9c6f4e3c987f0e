// Stages follow typedefs and members by recursion, so every chain of them has to end, and soon enough.

import type { Declaration, Type } from "./generated/index.ts";
import { displayName } from "./queries/declarations.ts";
import { innerTypes } from "./queries/type-table.ts";

const LONGEST_CHAIN = 600;
const LARGEST_TYPE = 100_000;
/** The depth of a declaration that is being measured. */
const OPEN = -1;

class Excess extends Error {}

interface Extent {
  /** The longest chain of typedefs and members that starts here. */
  depth: number;
  /** For a typedef, how many typedefs writing it out would go through. */
  size: number;
}

class Measure {
  #byId: readonly (Declaration | undefined)[];
  #extents = new Map<Declaration, Extent>();

  constructor(byId: readonly (Declaration | undefined)[]) {
    this.#byId = byId;
  }

  /** Adds every typedef that a type mentions, behind pointers too: none may lead back to the typedef itself. */
  #addMentioned(type: Type, parts: Declaration[]): void {
    if (type.named !== null) {
      const decl = this.#byId[type.named];
      if (decl?.typedef) parts.push(decl);
    } else if (type.pointer) this.#addMentioned(type.pointer, parts);
    else if (type.primitive === null) for (const inner of innerTypes(type)) this.#addMentioned(inner, parts);
  }

  /** Adds the record or enum that a type holds by value. */
  #addHeld(type: Type | null | undefined, parts: Declaration[]): void {
    const decl = this.#byId[type?.named ?? 0];
    const element = type?.array?.element ?? type?.vector?.element ?? type?.complex;
    if (element) this.#addHeld(element, parts);
    else if (decl?.typedef) this.#addHeld(decl.typedef.type, parts);
    else if (decl) parts.push(decl);
  }

  #parts({ typedef, record, enum: enumeration }: Declaration): Declaration[] {
    const parts: Declaration[] = [];
    if (typedef) this.#addMentioned(typedef.type, parts);
    else if (enumeration) this.#addHeld(enumeration.base, parts);
    else if (record) {
      if (record.layout) record.members.forEach(({ field }) => void this.#addHeld(field?.type, parts));
      for (const { type } of record.bases) this.#addHeld(type, parts);
    }
    return parts;
  }

  extentOf(decl: Declaration, above: number): Extent {
    const known = this.#extents.get(decl);
    if (known?.depth === OPEN) throw new Excess(`'${displayName(decl)}' is defined in terms of itself`);
    if (above + (known?.depth ?? 0) > LONGEST_CHAIN)
      throw new Excess(`its types nest deeper than the limit of ${LONGEST_CHAIN}`);
    if (known) return known;
    const extent = { depth: OPEN, size: decl.typedef ? 1 : 0 };
    this.#extents.set(decl, extent);
    let depth = 0;
    const parts = this.#parts(decl);
    for (let i = 0; i < parts.length; i++) {
      const inner = this.extentOf(parts[i] as Declaration, above + 1);
      depth = Math.max(depth, inner.depth + 1);
      extent.size += inner.size;
    }
    if (extent.size > LARGEST_TYPE) throw new Excess(`a type in it has more parts than the limit of ${LARGEST_TYPE}`);
    extent.depth = depth;
    return extent;
  }
}

/** Every id that the declarations refer to has to be in `byId`. */
export function problemWithNesting(
  decls: readonly Declaration[],
  byId: readonly (Declaration | undefined)[],
): string | undefined {
  const measure = new Measure(byId);
  try {
    // Typedefs come first, because the check of a record goes through them.
    for (const decl of decls.filter(({ typedef }) => typedef)) measure.extentOf(decl, 0);
    for (const decl of decls.filter((each) => each.record ?? each.enum)) measure.extentOf(decl, 0);
    return undefined;
  } catch (error) {
    if (error instanceof Excess) return error.message;
    throw error;
  }
}
