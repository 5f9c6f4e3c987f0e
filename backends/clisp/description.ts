import type { Backend, BackendDescription } from "../../ir/index.ts";
import { CALL_TYPEMAP_METHODS } from "../shared/glue/typemap-methods.ts";
import { combineTargets } from "../shared/targets/combine.ts";

export const description = {
  name: "clisp",
  title: "CLISP",
  macros: ["SWIGCLISP", "SWIG_CLISP"],
  typemapMethods: [...CALL_TYPEMAP_METHODS, "ffitype"],
  combine: combineTargets,
} as const satisfies BackendDescription & Pick<Backend, "combine">;
