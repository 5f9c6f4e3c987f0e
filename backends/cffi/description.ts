import type { BackendDescription } from "../../ir/index.ts";
import { CALL_TYPEMAP_METHODS } from "../shared/glue/typemap-methods.ts";

export const description = {
  name: "cffi",
  title: "CFFI",
  macros: ["SWIGCFFI", "SWIG_CFFI"],
  typemapMethods: [...CALL_TYPEMAP_METHODS, "cin", "cout", "lispclass", "disown"],
} as const satisfies BackendDescription;
