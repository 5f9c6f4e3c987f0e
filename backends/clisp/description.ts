import type { BackendDescription } from "../../ir/index.ts";
import { CALL_TYPEMAP_METHODS } from "../shared/glue/typemap-methods.ts";

export const description = {
  name: "clisp",
  title: "CLISP",
  macros: ["SWIGCLISP", "SWIG_CLISP"],
  typemapMethods: [...CALL_TYPEMAP_METHODS, "ffitype"],
} as const satisfies BackendDescription;
