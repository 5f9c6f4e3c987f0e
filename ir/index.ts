// The stage SDK. The built-in passes and backends import this, and nothing else of quaffi's.

export { append, cached, countWhile, groupBy, words } from "./base/collections.ts";
export {
  InputError,
  type Message,
  type Place,
  placeOf,
  Reporter,
  UsageError,
} from "./base/messages.ts";
export { counted, namePattern, splitWords, suggestion } from "./base/text.ts";
export { decodeModule, encodeModule, FORMAT_VERSION } from "./codec.ts";
export * from "./generated/index.ts";
export {
  ancestorsOf,
  basesOf,
  copiesOf,
  forbids,
  hidesPlainNew,
  inaccessibleIn,
  isDirector,
  isLeftOut,
  isWritableSpan,
  type LibraryKind,
  type LibraryType,
  libraryTemplate,
  libraryType,
  methodKey,
  signatureKey,
  type Trait,
  virtualMethods,
} from "./queries/classes.ts";
export { compilePattern, type Subject } from "./queries/conditions.ts";
export {
  attributeOf,
  childrenOf,
  type DeclarationKind,
  declarations,
  displayName,
  featureOf,
  highestId,
  isUnasked,
  isWanted,
  kindOf,
  markUnsupported,
  qualifiedName,
  reason,
  signatureOf,
  tagKeyword,
  typemapOf,
  typeOf,
} from "./queries/declarations.ts";
export { everyPart, OPERAND_COUNTS } from "./queries/expressions.ts";
export { isForNext, nextDeclaration } from "./queries/next-declaration.ts";
export {
  alignUp,
  isIntegerPrimitive,
  isSigned,
  namedType,
  pointerTo,
  precisionBits,
  primitiveBytes,
  primitiveType,
  spellPrimitive,
} from "./queries/primitives.ts";
export { compactName } from "./queries/rule-targets.ts";
export { namingRules, type Rule, RuleSet, subjects } from "./queries/rules.ts";
export { type SpellingStyle, spellParameters, spellType, UNNAMEABLE } from "./queries/spelling.ts";
export { hasSystemV64Calls, isMinGW, targetLabel } from "./queries/targets.ts";
export { TypeTable } from "./queries/type-table.ts";
export {
  assignable,
  expandVariables,
  numberLocals,
  spellForGlue,
  type TypemapSubject,
  typeOfVariable,
} from "./queries/typemap-code.ts";
export { innerTypes, isQualified, qualified, unqualified } from "./queries/types.ts";
export { type CompilerError, compilerErrors, diagnosticFlags, type SourceLine } from "./sdk/diagnostics.ts";
export {
  addDeclaration,
  annotate,
  annotationOf,
  findDeclarations,
  insertText,
  lispString,
  wrapCall,
} from "./sdk/editing.ts";
export { backendMain, passMain } from "./sdk/executable.ts";
export { isFile, type OutputFile } from "./sdk/files.ts";
export { formatMessages } from "./sdk/message-text.ts";
export { ONLY_OPTIONS, onlyPattern } from "./sdk/only.ts";
export type { Option, OptionTable, OptionValues } from "./sdk/options.ts";
export {
  type Backend,
  type BackendDescription,
  defineBackend,
  definePass,
  type GeneratedFile,
  type Pass,
  type StageContext,
  type TargetOutput,
  withOptions,
} from "./sdk/stage.ts";
export { compileSeconds, runCompiler, runTool, ToolFault, type ToolResult } from "./sdk/tools.ts";
export { problemWith } from "./verify.ts";
