// The feature pass: it copies each %feature to the declarations that it selects, and applies %varargs and %callback.
import {
  type Declaration,
  type Directive,
  definePass,
  Feature,
  type FeatureRule,
  isForNext,
  type Module,
  nextDeclaration,
  Parameter,
  placeOf,
  type Reporter,
  type Rule,
  RuleSet,
  Status,
  subjects,
  suggestion,
  Value,
  words,
} from "../../ir/index.ts";
import { addCallbackConstants } from "./callback-constants.ts";

/** Any name is a valid feature, since it may be for another language or a user's pass. One close to these is a typo. */
const KNOWN_FEATURES = words("intern_function export inline bitfield immutable docstring mask-traps");

/** The winning rule for each feature. An empty value takes back the earlier rules for the same target. */
function winners(rules: Rule[]): Rule[] {
  const cleared = new Set<string>();
  const byName = new Map<string, Rule>();
  for (const rule of rules) {
    const { name = "", value = "" } = rule.directive.feature?.feature ?? {};
    const target = `${name} ${rule.directive.within} ${rule.selector.name} ${rule.selector.signature !== null}`;
    if (value === "") cleared.add(target);
    else if (!cleared.has(target) && !byName.has(name)) byName.set(name, rule);
  }
  return [...byName.values()];
}

/** A parameter from %varargs. A default of NULL is the null pointer, even if no header has defined NULL. */
function vararg(parameter: Parameter): Parameter {
  const isNull = parameter.defaultValue === "NULL" && !parameter.defaultConstant;
  const defaultConstant = isNull ? new Value({ address: "0" }) : parameter.defaultConstant;
  return new Parameter({ ...parameter, defaultConstant, typemaps: [] });
}

function replaceEllipsis({ function: fn }: Declaration, { parameters }: FeatureRule): void {
  if (!fn?.signature.variadic || fn.varargsCount > 0) return;
  fn.signature.parameters.push(...parameters.map(vararg));
  fn.varargsCount = parameters.length;
}

function apply(decl: Declaration, { id, feature: rule }: Directive): void {
  if (!rule) return;
  const applied = new Feature({ ...rule.feature, directive: id });
  decl.features = [...decl.features.filter(({ name }) => name !== applied.name), applied];
  if (applied.value === "0") return;
  if (applied.name === "varargs") replaceEllipsis(decl, rule);
  if (applied.name === "ignore") {
    decl.status = Status.IGNORED;
    decl.ignoredBy = id;
  }
}

function warnOfTypos(module: Module, reporter: Reporter): void {
  for (const directive of module.directives) {
    const name = directive.feature?.feature.name;
    // These are not typos of "export": another language's feature, such as go:export, and SWIG's own "except".
    if (!name || KNOWN_FEATURES.has(name) || name.includes(":") || name === "except") continue;
    const help = suggestion(name, KNOWN_FEATURES);
    if (help)
      reporter.warn("unknown-feature", `the feature '${name}' has no effect`, {
        place: placeOf(module, directive),
        help,
      });
  }
}

export const feature = definePass({
  name: "feature",
  summary: "Attach to each declaration the %feature values that apply to it",
  run(module, { types, reporter }) {
    const rules = new RuleSet(types, (directive) => directive.feature?.selector);
    if (rules.isEmpty) return;
    for (const subject of subjects(module)) {
      for (const { directive } of winners(rules.matchingThroughAlias(subject))) apply(subject.decl, directive);
    }
    for (const directive of module.directives) {
      const decl = isForNext(directive.feature?.selector) ? nextDeclaration(module, directive) : undefined;
      if (decl) apply(decl, directive);
    }
    addCallbackConstants(module);
    warnOfTypos(module, reporter);
    rules.warnOfUnmatched(reporter, ({ feature: rule }) => rule?.feature.value && `%feature("${rule.feature.name}")`);
  },
});
