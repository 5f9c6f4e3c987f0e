// The rename pass: it sets the binding names that %rename and %name ask for.
import { definePass, InputError, isForNext, namingRules, nextDeclaration, placeOf, subjects } from "../../ir/index.ts";
import { formatName } from "./name-format.ts";

export const rename = definePass({
  name: "rename",
  summary: "Give declarations the binding names that %rename asks for",
  run(module, { types, reporter }) {
    const rules = namingRules(types);
    if (rules.isEmpty) return;
    for (const subject of subjects(module)) {
      const { decl } = subject;
      const directive = rules.matching(subject)[0]?.directive;
      if (!directive?.rename?.format || !decl.bindingName) continue;
      try {
        const name = formatName(directive.rename.format, decl.bindingName);
        if (!name || name === decl.bindingName) continue;
        decl.bindingName = name;
        decl.renamedBy = directive.id;
      } catch (error) {
        if (error instanceof InputError) error.report.place = placeOf(module, directive);
        throw error;
      }
    }
    for (const directive of module.directives) {
      const decl = isForNext(directive.rename?.selector) ? nextDeclaration(module, directive) : undefined;
      if (!decl || !directive.rename?.format) continue;
      decl.bindingName = directive.rename.format;
      decl.renamedBy = directive.id;
    }
    rules.warnOfUnmatched(reporter, (directive) => (directive.rename?.format ? "%rename" : undefined));
  },
});
