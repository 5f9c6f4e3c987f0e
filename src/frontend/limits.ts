// Limits on the size and depth of the input, far above real use. Input that passes one gives a message that names the
// limit, where it would otherwise hang quaffi or overflow its stack.
import { InputError, type Place } from "../../ir/index.ts";

export const LIMITS = {
  fileBytes: { most: 64 << 20, of: "bytes in one file" },
  includeDepth: { most: 200, of: "nested includes" },
  includes: { most: 200_000, of: "files read, counting repeats" },
  expansionTokens: { most: 2_000_000, of: "tokens from one use of a macro" },
  constantTokens: { most: 100_000, of: "tokens in the value of one macro" },
  streamTokens: { most: 12_000_000, of: "tokens after preprocessing" },
  totalTokens: { most: 40_000_000, of: "tokens that macros make in all" },
  steps: { most: 6_000_000, of: "steps of preprocessing, and 32 more for each character of source" },
  macroDepth: { most: 200, of: "nested macro arguments or %define macros" },
  typeDepth: { most: 256, of: "typedefs or records, each made of the next" },
  typeSize: { most: 100_000, of: "parts in one type with its typedefs written out" },
  templateDepth: { most: 64, of: "nested template instantiations" },
  instantiations: { most: 100_000, of: "template specialisations" },
  nesting: { most: 256, of: "nested brackets, operators, declarators or definitions" },
} as const;

export type Limit = (typeof LIMITS)[keyof typeof LIMITS];

export class LimitError extends InputError {
  /** Whether the limit is on the whole run. Past any other, a macro's value can be left out and the run can go on. */
  readonly isFinal: boolean;

  constructor(limit: Limit, place?: Place) {
    const help = limit === LIMITS.steps ? "if the input really needs more, -nostep-limit allows it" : undefined;
    super("limit", `the input goes past the limit of ${limit.most} ${limit.of}`, { place, help });
    this.isFinal = limit === LIMITS.totalTokens || limit === LIMITS.streamTokens || limit === LIMITS.steps;
  }
}
