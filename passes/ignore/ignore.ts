// The ignore pass: it marks the declarations that %ignore selects, and those that -only does not.
import {
  Declaration,
  type Directive,
  definePass,
  namingRules,
  ONLY_OPTIONS,
  placeOf,
  RecordDecl,
  type Reporter,
  type RuleSet,
  Status,
  subjects,
  type TypeTable,
  tagKeyword,
} from "../../ir/index.ts";
import { keepOnly } from "./only.ts";

type Subject = ReturnType<typeof subjects>[number];

/**
 * The %rename or %ignore that wins. As in SWIG, an %ignore selects `typedef struct tag { ... } name;` only by its tag.
 */
function winner(rules: RuleSet, subject: Subject): Directive | undefined {
  const { decl } = subject;
  const all = rules.matchingThroughAlias(subject);
  if (!all[0]?.directive.ignore || !decl.record?.typedefId || !decl.sourceName) return all[0]?.directive;
  const record = new RecordDecl({ ...decl.record, typedefId: 0 });
  const byTag = rules.matching({ ...subject, decl: new Declaration({ ...decl, record }) });
  return all.find((rule) => !rule.directive.ignore || byTag.includes(rule))?.directive;
}

function applyIgnores(types: TypeTable, reporter: Reporter): void {
  const { module } = types;
  const rules = namingRules(types);
  if (rules.isEmpty) return;
  const ignored = new Map<Declaration, Directive>();
  for (const subject of subjects(module)) {
    const directive = winner(rules, subject);
    if (directive?.ignore) ignored.set(subject.decl, directive);
  }
  for (const [decl, directive] of ignored) {
    const tag = types.byId(decl.typedef?.type.named ?? 0);
    const isKept = tag?.record?.typedefId === decl.id && tag.status === Status.BOUND && !ignored.has(tag);
    if (!isKept || !directive.ignore?.name) Object.assign(decl, { status: Status.IGNORED, ignoredBy: directive.id });
    else
      reporter.note("ignored-typedef", `'${decl.sourceName}' stays bound, because its ${tagKeyword(tag)} has a tag`, {
        place: placeOf(module, directive),
        help: `%ignore ${tag.sourceName}; leaves it out`,
      });
  }
  rules.warnOfUnmatched(reporter, (directive) => (directive.ignore ? "%ignore" : undefined));
}

// An ignored declaration stays in the module: a struct that holds it still needs its size.
export const ignore = definePass({
  name: "ignore",
  summary: "Leave out the declarations that %ignore matches, or that -only does not",
  options: ONLY_OPTIONS,
  run(module, { types, options, reporter }) {
    applyIgnores(types, reporter);
    module.only = [...new Set([...module.only, ...(options.only ?? [])])];
    if (module.only.length) keepOnly(types, module.only, reporter);
  },
});
