// The target languages as the front end knows them. It must not import the backends, which are other executables.
import type { Option } from "../../ir/index.ts";

/** The macros that SWIG defined for each. */
export const LANGUAGE_MACROS = {
  cffi: ["SWIGCFFI", "SWIG_CFFI"],
  clisp: ["SWIGCLISP", "SWIG_CLISP"],
  uffi: ["SWIGUFFI", "SWIG_UFFI"],
  allegrocl: ["SWIGALLEGROCL", "SWIG_ALLEGROCL", "SWIG_ALLEGRO_CL"],
} as const;

export type LanguageName = keyof typeof LANGUAGE_MACROS;

export const LANGUAGE_OPTIONS = {
  cffi: { kind: "flag", summary: "Generate for CFFI" },
  clisp: { kind: "flag", summary: "Generate for CLISP" },
  uffi: { kind: "flag", summary: "Generate for UFFI" },
  allegrocl: { kind: "flag", summary: "Generate for Allegro CL" },
} as const satisfies Record<LanguageName, Option>;
