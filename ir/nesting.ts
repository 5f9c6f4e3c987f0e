// The part of the verifier that refuses types that contain themselves or nest too deeply. Stages follow typedefs and
// members by recursion, and such a type would overflow the stack or never finish.

import type { Declaration, Type } from "./generated/index.ts";
import { displayName } from "./queries/declarations.ts";
import { innerTypes } from "./queries/types.ts";

const LONGEST_CHAIN = 600;
const LARGEST_TYPE = 100_000;
/** Stands for the depth of a declaration while it is being measured. To meet it again means a cycle. */
const OPEN = -1;

class NestingError extends Error {}

interface Nesting {
  /** The longest chain of typedefs and members that starts here. */
  depth: number;
  /** For a typedef, how many typedefs are expanded when it is written out in full. This can grow exponentially. */
  typedefCount: number;
}

class NestingMeter {
  private byId: readonly (Declaration | undefined)[];
  private measured = new Map<Declaration, Nesting>();

  constructor(byId: readonly (Declaration | undefined)[]) {
    this.byId = byId;
  }

  /** Adds every typedef that a type mentions, behind pointers too: none may lead back to the typedef itself. */
  private addMentioned(type: Type, parts: Declaration[]): void {
    if (type.named !== null) {
      const decl = this.byId[type.named];
      if (decl?.typedef) parts.push(decl);
    } else if (type.pointer) this.addMentioned(type.pointer, parts);
    else if (type.primitive === null) for (const inner of innerTypes(type)) this.addMentioned(inner, parts);
  }

  /** Adds the record or enum that a type holds by value. */
  private addHeld(type: Type | null | undefined, parts: Declaration[]): void {
    const decl = this.byId[type?.named ?? 0];
    const element = type?.array?.element ?? type?.vector?.element ?? type?.complex;
    if (element) this.addHeld(element, parts);
    else if (decl?.typedef) this.addHeld(decl.typedef.type, parts);
    else if (decl) parts.push(decl);
  }

  private partsOf({ typedef, record, enum: enumeration }: Declaration): Declaration[] {
    const parts: Declaration[] = [];
    if (typedef) this.addMentioned(typedef.type, parts);
    else if (enumeration) this.addHeld(enumeration.base, parts);
    else if (record) {
      if (record.layout) record.members.forEach(({ field }) => void this.addHeld(field?.type, parts));
      for (const { type } of record.bases) this.addHeld(type, parts);
    }
    return parts;
  }

  /** `above` is the length of the chain that led to this declaration. */
  measure(decl: Declaration, above: number): Nesting {
    const known = this.measured.get(decl);
    if (known?.depth === OPEN) throw new NestingError(`'${displayName(decl)}' is defined in terms of itself`);
    if (above + (known?.depth ?? 0) > LONGEST_CHAIN)
      throw new NestingError(`its types nest deeper than the limit of ${LONGEST_CHAIN}`);
    if (known) return known;
    const nesting = { depth: OPEN, typedefCount: decl.typedef ? 1 : 0 };
    this.measured.set(decl, nesting);
    let depth = 0;
    const parts = this.partsOf(decl);
    for (let i = 0; i < parts.length; i++) {
      const inner = this.measure(parts[i] as Declaration, above + 1);
      depth = Math.max(depth, inner.depth + 1);
      nesting.typedefCount += inner.typedefCount;
    }
    if (nesting.typedefCount > LARGEST_TYPE)
      throw new NestingError(`a type in it has more parts than the limit of ${LARGEST_TYPE}`);
    nesting.depth = depth;
    return nesting;
  }
}

/** What is wrong with the nesting of the types, if anything. `byId` must hold every id that they refer to. */
export function problemWithNesting(
  decls: readonly Declaration[],
  byId: readonly (Declaration | undefined)[],
): string | undefined {
  const meter = new NestingMeter(byId);
  try {
    // Typedefs come first, because the check of a record goes through them.
    for (const decl of decls.filter(({ typedef }) => typedef)) meter.measure(decl, 0);
    for (const decl of decls.filter((each) => each.record ?? each.enum)) meter.measure(decl, 0);
    return undefined;
  } catch (error) {
    if (error instanceof NestingError) return error.message;
    throw error;
  }
}
