// Every stage follows typedefs and members by recursion, so a type that is too deep or too large is refused here.
import { type Declaration, innerTypes, type Type } from "../../../ir/index.ts";
import { LIMITS, LimitError } from "../limits.ts";
import { type Complexity, SIMPLEST } from "./type-info.ts";
import type { Unit } from "./unit.ts";

function measure(unit: Unit, type: Type): Complexity {
  if (type.named !== null) return unit.typeInfo.find(type.named)?.complexity ?? SIMPLEST;
  if (type.primitive !== null) return SIMPLEST;
  const complexity = { depth: 0, size: 1 };
  for (const inner of innerTypes(type)) {
    // No stage follows a pointer into a record, so that record does not count.
    const { depth, size } = type.pointer && unit.types.byId(inner.named)?.record ? SIMPLEST : measure(unit, inner);
    complexity.depth = Math.max(complexity.depth, depth);
    complexity.size += size;
  }
  return complexity;
}

/** Throws if a typedef or a record is past the limits. `parts` are the typedef's type, or the bases and fields. */
export function checkComplexity(unit: Unit, decl: Declaration, parts: Type[], at: number): void {
  const complexity = { depth: 1, size: 1 };
  for (const part of parts) {
    const { depth, size } = measure(unit, part);
    complexity.depth = Math.max(complexity.depth, depth + 1);
    if (decl.typedef) complexity.size += size;
  }
  if (complexity.depth > LIMITS.typeDepth.most) throw new LimitError(LIMITS.typeDepth, unit.sources.place(at));
  if (complexity.size > LIMITS.typeSize.most) throw new LimitError(LIMITS.typeSize, unit.sources.place(at));
  unit.typeInfo.of(decl).complexity = complexity;
}
