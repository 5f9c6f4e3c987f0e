import type { BackendDescription } from "../../ir/index.ts";
import { CALL_TYPEMAP_METHODS } from "../shared/glue/typemap-methods.ts";

export const description = {
  name: "uffi",
  title: "UFFI",
  macros: ["SWIGUFFI", "SWIG_UFFI"],
  typemapMethods: [...CALL_TYPEMAP_METHODS, "ffitype"],
} as const satisfies BackendDescription;
