// The idiomatic pass. It decides what each declaration is in the layer that -idiomatic puts over the exact bindings:
// its name, and what its values mean. The CFFI backend only spells those decisions.

import { childrenOf, declarations, definePass } from "../../ir/index.ts";
import { layerContents } from "./contents.ts";
import { docFor } from "./docs.ts";
import { findMeanings } from "./meanings.ts";
import { Names } from "./names.ts";
import { applyRules } from "./rules.ts";

export const IDIOMATIC_OPTIONS = {
  "strip-prefix": {
    kind: "list",
    value: "PREFIX",
    summary: "With -idiomatic, take PREFIX off names, and not the one that quaffi finds",
  },
} as const;

export const idiomatic = definePass({
  name: "idiomatic",
  summary: "Decide the Lisp names and the meanings of values for the idiomatic layer",
  options: IDIOMATIC_OPTIONS,
  run(module, { types, options, reporter }) {
    for (const decl of declarations(module)) decl.idiom = null;
    module.families = [];
    const decls = layerContents(types);
    const names = new Names(types, decls, options["strip-prefix"]);
    names.nameDeclarations();
    findMeanings(decls, names.splitter);
    applyRules(types, decls, names.splitter, reporter);
    if (!types.isCxx) names.nameAdditions();
    for (const decl of decls.flatMap((each) => [each, ...childrenOf(each)]))
      if (decl.idiom?.name) decl.idiom.doc = docFor(types, decl);
  },
});
