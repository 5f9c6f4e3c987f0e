import type { Backend, BackendDescription } from "../../ir/index.ts";
import { CALL_TYPEMAP_METHODS } from "../shared/glue/typemap-methods.ts";
import { combineTargets } from "../shared/targets/combine.ts";

export const description = {
  name: "uffi",
  title: "UFFI",
  macros: ["SWIGUFFI", "SWIG_UFFI"],
  typemapMethods: [...CALL_TYPEMAP_METHODS, "ffitype"],
  combine: combineTargets,
} as const satisfies BackendDescription & Pick<Backend, "combine">;
