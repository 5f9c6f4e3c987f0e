import type { BackendDescription } from "../../ir/index.ts";
import { CALL_TYPEMAP_METHODS } from "../shared/glue/typemap-methods.ts";

export const description = {
  name: "allegrocl",
  title: "Allegro CL",
  macros: ["SWIGALLEGROCL", "SWIG_ALLEGROCL", "SWIG_ALLEGRO_CL"],
  typemapMethods: [...CALL_TYPEMAP_METHODS, "ffitype", "lisptype", "lispclass", "lin", "lout"],
} as const satisfies BackendDescription;
