// Drops a library's prefix from the names, since a Lisp package does that job: sqlite3_open becomes sqlite:open.
//
//   quaffi -cffi -package sqlite -pass 'quaffi:strip-prefix -prefix sqlite3_ -prefix SQLITE_' sqlite3.h
import { type Declaration, declarations, definePass, groupBy, isWanted, placeOf, UsageError } from "quaffi";

/** Lisp keeps functions, values and types apart, and pays no heed to case. */
function lispName(decl: Declaration, name: string): string {
  const namespace = decl.function ? "function" : decl.record || decl.enum || decl.typedef ? "type" : "value";
  return `${namespace} ${name.toUpperCase()}`;
}

export default definePass({
  name: "strip-prefix",
  summary: "Remove a prefix from every name that has it",
  options: {
    prefix: { kind: "list", value: "TEXT", summary: "A prefix to remove. The first that fits is used" },
  },
  run(module, { options: { prefix: prefixes }, reporter }) {
    if (!prefixes) throw new UsageError("strip-prefix needs -prefix");
    const wanted = declarations(module).filter((decl) => isWanted(decl) && !decl.field && !decl.function?.method);
    const holders = groupBy(wanted, (decl) => lispName(decl, decl.bindingName));
    const oldNames = new Map(wanted.map((decl) => [decl, decl.bindingName]));
    for (const decl of wanted) {
      const prefix = prefixes.find((each) => decl.bindingName.startsWith(each));
      const name = decl.bindingName.slice(prefix?.length);
      // A name that %rename chose stands, and what is left has to start as a name does.
      if (prefix === undefined || decl.renamedBy || !/^[A-Za-z_]/.test(name)) continue;
      // Overloads share a name, and so do a struct and its typedef.
      const rival = holders.get(lispName(decl, name))?.find((other) => oldNames.get(other) !== decl.bindingName);
      if (rival) {
        const text = `'${decl.bindingName}' keeps its prefix, because '${oldNames.get(rival)}' has the short name`;
        reporter.warn("prefix-kept", text, { place: placeOf(module, decl) });
        continue;
      }
      holders.set(lispName(decl, name), [decl]);
      decl.bindingName = name;
    }
  },
});
