// -swig-compat asks for the shapes that SWIG wrote. The parser only records it, so it may be given to either stage.
import type { StageContext } from "../../ir/index.ts";

export const SWIG_COMPAT_OPTIONS = {
  "swig-compat": { kind: "flag", summary: "Write the shapes that SWIG wrote, where they agree with the compiler" },
} as const;

export function isSwigCompat({ options, types }: StageContext): boolean {
  return options["swig-compat"] === true || types.module.options.some(({ name }) => name === "swig-compat");
}
