// Every directive that quaffi knows, with the rule of the grammar that reads it.
import { words } from "../../../ir/index.ts";

/** The rule of grammar.ohm that reads a directive, and what the directive's name implies. */
export type DirectiveSyntax =
  | {
      rule:
        | "Module"
        | "Rename"
        | "Ignore"
        | "Typemap"
        | "Apply"
        | "Clear"
        | "Fragment"
        | "Constant"
        | "Extend"
        | "Template"
        | "Idiom";
    }
  | { rule: "Insert"; section?: string }
  | { rule: "Feature"; feature?: string; value?: string }
  /** A directive that has no effect here. If `loses` is set, a warning gives it as the consequence. */
  | { rule: "Skipped"; loses?: string };

/** Directives that set a feature, as %newobject sets "new". Each also has a %noNAME and a %clearNAME. */
const SHORTHANDS: Record<string, string> = {
  immutable: "immutable",
  newobject: "new",
  delobject: "del",
  exception: "except",
  allowexception: "allowexcept",
  exceptionvar: "exceptvar",
  exceptionclass: "exceptionclass",
  catches: "catches",
  copyctor: "copyctor",
  director: "director",
  varargs: "varargs",
  refobject: "ref",
  unrefobject: "unref",
};

/** Features of SWIG's other target languages, which are accepted and skipped. */
const WITHOUT_MEANING = words(`
  naturalvar nspace valuewrapper flatnested fastdispatch nestedworkaround implicitconv oldnodefault kwargs`);

const feature = (name: string, value?: string): DirectiveSyntax => ({
  rule: "Feature",
  feature: name,
  ...(value === undefined ? {} : { value }),
});

export const DIRECTIVES: ReadonlyMap<string, DirectiveSyntax> = new Map<string, DirectiveSyntax>([
  ["%module", { rule: "Module" }],
  ["%rename", { rule: "Rename" }],
  ["%ignore", { rule: "Ignore" }],
  ["%ignorewarn", { rule: "Ignore" }],
  ["%typemap", { rule: "Typemap" }],
  ["%apply", { rule: "Apply" }],
  ["%clear", { rule: "Clear" }],
  ["%fragment", { rule: "Fragment" }],
  ["%constant", { rule: "Constant" }],
  ["%extend", { rule: "Extend" }],
  ["%addmethods", { rule: "Extend" }],
  ["%template", { rule: "Template" }],
  ...[...words("results fails flags keywords boolean vector kept frees")].map((name): [string, DirectiveSyntax] => [
    `%${name}`,
    { rule: "Idiom" },
  ]),
  ["%insert", { rule: "Insert" }],
  ...["begin", "runtime", "header", "wrapper", "init"].map((section): [string, DirectiveSyntax] => [
    `%${section}`,
    { rule: "Insert", section },
  ]),
  ["%feature", { rule: "Feature" }],
  ...Object.entries(SHORTHANDS).flatMap(([name, sets]): [string, DirectiveSyntax][] => [
    [`%${name}`, feature(sets)],
    [`%no${name}`, feature(sets, "0")],
    [`%clear${name}`, feature(sets, "")],
  ]),
  ...["default", "defaultctor", "defaultdtor"].flatMap((name): [string, DirectiveSyntax][] => [
    [`%no${name}`, feature(`no${name}`)],
    [`%${name}`, feature(`no${name}`, "0")],
    [`%clearno${name}`, feature(`no${name}`, "")],
  ]),
  ["%makedefault", feature("nodefault", "")],
  ["%mutable", feature("immutable", "")],
  ["%readonly", feature("immutable")],
  ["%readwrite", feature("immutable", "")],
  ["%nocallback", feature("callback", "0")],
  ["%clearcallback", feature("callback", "")],
  ["%ffargs", feature("ffargs")],
  ...[...WITHOUT_MEANING].flatMap((name) =>
    ["", "no", "clear"].map((prefix): [string, DirectiveSyntax] => [`%${prefix}${name}`, { rule: "Skipped" }]),
  ),
  ...[
    ...words("warnfilter namewarn keywordwarn builtinwarn types typecheck pragma warn echo nocontract clearcontract"),
  ].map((name): [string, DirectiveSyntax] => [`%${name}`, { rule: "Skipped" }]),
  ["%contract", { rule: "Skipped", loses: "its conditions are not checked" }],
  ["%aggregate_check", { rule: "Skipped", loses: "its values are not checked" }],
  ["%except", { rule: "Skipped", loses: "its code is dropped; use %exception" }],
  ["%native", { rule: "Skipped", loses: "the function is not bound; declare it as C" }],
]);

/** Directives that the preprocessor replaces with a longer one. $1 is the text in their parentheses. */
export const ABBREVIATIONS: ReadonlyMap<string, string> = new Map([
  ["%callback", '%feature("callback", $1)'],
  ["%name", '%rename($1, match$next="1") "";'],
  ["%new", '%feature("new", match$next="1");'],
]);

export const DIRECTIVE_NAMES: ReadonlySet<string> = new Set([
  ...DIRECTIVES.keys(),
  ...ABBREVIATIONS.keys(),
  "%include",
  "%import",
  "%inline",
  "%define",
  "%typedef",
]);
