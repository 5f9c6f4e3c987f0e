import {
  type Declaration,
  definePass,
  Feature,
  type FeatureRule,
  Parameter,
  type Rule,
  RuleSet,
  Status,
  subjects,
} from "../ir/index.ts";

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

function replaceEllipsis({ function: fn }: Declaration, { parameters }: FeatureRule): void {
  if (!fn?.signature.variadic || fn.varargsCount > 0) return;
  fn.signature.parameters.push(...parameters.map((parameter) => new Parameter({ ...parameter, typemaps: [] })));
  fn.varargsCount = parameters.length;
}

export const feature = definePass({
  name: "feature",
  summary: "Attach to each declaration the %feature values that apply to it",
  run(module, { types, reporter }) {
    const rules = new RuleSet(types, (directive) => directive.feature?.selector);
    if (rules.isEmpty) return;
    for (const subject of subjects(module)) {
      const { decl } = subject;
      for (const { directive } of winners(rules.matching(subject))) {
        if (!directive.feature) continue;
        const applied = new Feature({ ...directive.feature.feature, directive: directive.id });
        decl.features = [...decl.features.filter(({ name }) => name !== applied.name), applied];
        if (applied.name === "varargs") replaceEllipsis(decl, directive.feature);
        if (applied.name === "ignore" && applied.value !== "0") {
          decl.status = Status.IGNORED;
          decl.ignoredBy = directive.id;
        }
      }
    }
    rules.warnOfUnmatched(reporter, ({ feature: rule }) => rule?.feature.value && `%feature("${rule.feature.name}")`);
  },
});
