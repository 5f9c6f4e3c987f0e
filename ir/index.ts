// The stage SDK. The built-in passes and backends import this, and nothing else of quaffi's.
export {
  ancestorsOf,
  basesOf,
  copiesOf,
  forbids,
  inaccessibleIn,
  isDirector,
  isLeftOut,
  type LibraryType,
  libraryType,
  methodKey,
  signatureKey,
  type Trait,
  virtualMethods,
} from "./classes.ts";
export { decodeModule, encodeModule, FORMAT_VERSION } from "./codec.ts";
export { append, cached, countWhile, groupBy, words } from "./collections.ts";
export { compilePattern, type Subject } from "./conditions.ts";
export {
  attributeOf,
  childrenOf,
  type DeclarationKind,
  declarations,
  displayName,
  featureOf,
  highestId,
  isWanted,
  kindOf,
  markUnsupported,
  qualifiedName,
  reason,
  tagKeyword,
  typemapOf,
  typeOf,
} from "./declarations.ts";
export {
  addDeclaration,
  annotate,
  annotationOf,
  findDeclarations,
  insertText,
  lispString,
  wrapCall,
} from "./editing.ts";
export { backendMain, passMain } from "./executable.ts";
export type { OutputFile } from "./files.ts";
export * from "./generated/index.ts";
export { formatMessages, InputError, type Message, type Place, placeOf, Reporter, UsageError } from "./messages.ts";
export type { Option, OptionTable, OptionValues } from "./options.ts";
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
} from "./primitives.ts";
export { compactName } from "./rule-targets.ts";
export { namingRules, type Rule, RuleSet, subjects } from "./rules.ts";
export { type SpellingStyle, spellParameters, spellType, UNNAMEABLE } from "./spelling.ts";
export {
  type Backend,
  defineBackend,
  definePass,
  type GeneratedFile,
  type Pass,
  type StageContext,
  withOptions,
} from "./stage.ts";
export { counted, suggestion } from "./text.ts";
export { innerTypes, isQualified, qualified, TypeTable, unqualified } from "./type-table.ts";
export { problemWith } from "./verify.ts";
