// The expressions that macros are translated to.
import type { Expression } from "../generated/index.ts";

const taking = (least: number, most: number, operations: string) =>
  operations.split(" ").map((operation) => [operation, [least, most]] as const);

/** The fewest and the most operands that each operation has. */
export const OPERAND_COUNTS = new Map<string, readonly number[]>([
  ...taking(1, 1, "~ ! convert load swap"),
  ...taking(1, 2, "-"),
  ...taking(2, 2, "+ * / % & | ^ << >> < > <= >= == != && || , offset"),
  ...taking(3, 3, "?: bits"),
  ...taking(1, Infinity, "call"),
]);

/** An expression and all those inside it. One that is shared comes once for each place that it has. */
export function everyPart(whole: Expression): Expression[] {
  const parts = [whole];
  for (const { operands } of parts) for (const operand of operands) parts.push(operand);
  return parts;
}
