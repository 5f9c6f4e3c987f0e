// What lets foreign-exception-object find the class of a thrown object. C++ can throw any class, so all are listed.

import { type Declaration, namedType } from "../../../ir/index.ts";
import { className, VOID } from "../../shared/glue/class-names.ts";
import { whyUnspeakable } from "../../shared/glue/cxx-conversions.ts";
import { column, lisp, string } from "../../shared/lisp/forms.ts";
import { untyped } from "./indirect-values.ts";
import type { Marshal } from "./marshal.ts";

export function addThrown({ layer, classes }: Marshal): void {
  const { types, calls, output } = layer;
  const { module } = types;
  // One name that does not compile would lose the whole list, so each class must have shown in a wrapper that it does.
  const isProved = (decl: Declaration) => calls.membersOf.get(decl)?.some((member) => calls.defined.has(member));
  const listed = [...classes.all()].filter(
    (decl) => layer.isBound(decl) && isProved(decl) && !whyUnspeakable(types, namedType(decl)),
  );
  const modules = new Set([module.name, ...module.files.flatMap(({ moduleName }) => moduleName || [])]);
  const [decl] = listed;
  if (!decl && modules.size === 1) return;
  output.glue.needs.add("thrown");
  // Each has a line of its own, so that a new class is one line of a diff.
  const names = listed.map((each) => className(types, each)).join(",\n  ");
  const parameters = [untyped("thrown"), untyped("found")];
  const invoke = (args: string[]) => `quaffi::recognise<\n  ${names}\n>(${args.join(", ")})`;
  const recognise = decl && layer.attempt({ decl, parameters, result: VOID, invoke }, "recognise thrown");
  const own = recognise && [
    lisp`#'${recognise.name}`,
    lisp`'${column(listed.map((each) => classes.entry(each).name))}`,
  ];
  layer.registrations.push(
    lisp`(quaffi::register-thrown ${string(output.glue.errorPrefix)} '(${[...modules].map(string)}) ${own})`,
  );
}
