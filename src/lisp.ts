// What `import ... from "quaffi/lisp"` gives: the parts that the built-in backends are made of.
export { type ForeignCall, PaddedBinder, type PaddedDialect } from "../backends/padded/binder.ts";
export { CONVERTER_OPTIONS, IdentifierConverter } from "../backends/padded/identifier-converter.ts";
export {
  type ArgumentConversion,
  functionBody,
  invocation,
  isCell,
  lambdaList,
  whyNoCell,
  whyNoStrings,
} from "../backends/padded/lisp-function.ts";
export type { Holder, Slot } from "../backends/padded/records.ts";
export { Binder, type Dialect, type Enumerator } from "../backends/shared/binder.ts";
export { type FlatField, flatFields } from "../backends/shared/fields.ts";
export type { Callable } from "../backends/shared/glue/callables.ts";
export { withCheckedGlue } from "../backends/shared/glue/check/check.ts";
export { GLUE_OPTIONS } from "../backends/shared/glue/glue.ts";
export type { Input, PassedValue } from "../backends/shared/glue/passed-values.ts";
export { type Call, lispInputs } from "../backends/shared/glue/plan.ts";
export { LIBRARY_OPTION, libraryFiles } from "../backends/shared/libraries.ts";
export {
  allOf,
  anyOf,
  column,
  comment,
  exactSymbol,
  type Form,
  integer,
  keyed,
  lisp,
  list,
  raw,
  string,
  symbol,
} from "../backends/shared/lisp/forms.ts";
export { docOf, literal } from "../backends/shared/lisp/literals.ts";
export { printForms, setStyle } from "../backends/shared/lisp/printer.ts";
export type { Converter, Name } from "../backends/shared/lisp/symbol-table.ts";
export { isWrapped, wrapped } from "../backends/shared/lisp/wrappers.ts";
export { type NameDetails, Naming, type NamingStyle, type Role } from "../backends/shared/naming.ts";
export { isReason } from "../backends/shared/outcome.ts";
export {
  always,
  BANNER,
  EXCEPTION_NAMES,
  ensurePackage,
  exporting,
  lispHead,
  shadowing,
} from "../backends/shared/package-forms.ts";
export { combineTargets } from "../backends/shared/targets/combine.ts";
export { isBool, isScalar, isString, type NumberFormat, numberFormat } from "../backends/shared/type-questions.ts";
