import type { Backend, BackendDescription } from "../../ir/index.ts";
import { CALL_TYPEMAP_METHODS } from "../shared/glue/typemap-methods.ts";
import { combineTargets } from "../shared/targets/combine.ts";

export const description = {
  name: "cffi",
  title: "CFFI",
  macros: ["SWIGCFFI", "SWIG_CFFI"],
  typemapMethods: [...CALL_TYPEMAP_METHODS, "cin", "cout", "lispclass", "disown"],
  combine: combineTargets,
} as const satisfies BackendDescription & Pick<Backend, "combine">;
