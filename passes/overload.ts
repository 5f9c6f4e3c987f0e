import { type Declaration, definePass, groupBy, Overload, Status, spellType, type TypeTable } from "../ir/index.ts";

/** The parameter types as part of a name: "const char *, int" gives "const_char_ptr_int". */
function signatureSuffix(types: TypeTable, { function: fn }: Declaration): string {
  const marks: Record<string, string> = { "*": " ptr ", "&": " ref ", "&&": " rref ", "[": " array ", "(": " fn " };
  const parts = (fn?.signature.parameters ?? []).map(({ type }) => spellType(types, type, "", { bareTags: true }));
  const text = `${parts.join(" ") || "void"}${fn?.signature.variadic ? " etc" : ""}${fn?.method?.isConst ? " const" : ""}`;
  return (text.replace(/&&|[*&[(]/g, (mark) => marks[mark] ?? "").match(/[\p{L}\p{N}_]+/gu) ?? []).join("_");
}

function separate(types: TypeTable, siblings: Declaration[]): void {
  const functions = siblings.filter((decl) => decl.function && decl.status === Status.BOUND);
  for (const [group, members] of groupBy(functions, (decl) => decl.function?.overload?.group ?? decl.bindingName)) {
    if (members.length < 2) continue;
    const taken = new Set<string>();
    members.forEach((decl, index) => {
      // A name made from the signature does not change when another overload is added.
      const name = `${group}__${signatureSuffix(types, decl)}`;
      decl.bindingName = taken.has(name) ? `${name}__${index}` : name;
      taken.add(name);
      if (decl.function) decl.function.overload = new Overload({ group, index });
    });
  }
}

export const overload = definePass({
  name: "overload",
  summary: "Group the functions that share a binding name, and give each a name of its own",
  run(module, { types }) {
    separate(types, module.declarations);
    for (const { record } of module.declarations) if (record) separate(types, record.members);
  },
});
