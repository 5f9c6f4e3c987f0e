// The ignore pass: it marks the declarations that %ignore selects.
import { definePass, namingRules, Status, subjects } from "../ir/index.ts";

// An ignored declaration stays in the module: a struct that holds it still needs its size.
export const ignore = definePass({
  name: "ignore",
  summary: "Leave out the declarations that %ignore matches",
  run(module, { types, reporter }) {
    const rules = namingRules(types);
    if (rules.isEmpty) return;
    for (const subject of subjects(module)) {
      const directive = rules.matchingThroughAlias(subject)[0]?.directive;
      if (!directive?.ignore) continue;
      subject.decl.status = Status.IGNORED;
      subject.decl.ignoredBy = directive.id;
    }
    rules.warnOfUnmatched(reporter, (directive) => (directive.ignore ? "%ignore" : undefined));
  },
});
