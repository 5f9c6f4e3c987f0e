// %fragment: C code that goes into the glue once, if anything asks for it.
import { isWanted, placeOf, type StageContext } from "../../../ir/index.ts";
import type { Call } from "./plan.ts";

export interface PlacedFragment {
  section: string;
  code: string;
  /** Its place among the directives. */
  id: number;
}

/** The fragments that the interface and the typemaps of these calls ask for, each after those that it needs. */
export function fragmentsFor({ types, reporter }: StageContext, calls: readonly Call[]): PlacedFragment[] {
  const { directives } = types.module;
  const defined = new Map(
    directives.toReversed().flatMap(({ fragment }) => (fragment?.section ? [[fragment.name, fragment]] : [])),
  );
  const seen = new Set<string>();
  const ordered: PlacedFragment[] = [];
  const need = (name: string, askerId: number, id: number) => {
    if (!name || seen.has(name)) return;
    seen.add(name);
    const fragment = defined.get(name);
    for (const other of fragment?.requires ?? []) need(other, askerId, id);
    if (fragment) ordered.push({ section: fragment.section, code: fragment.code, id });
    else if (/^<[\w./]+>$/.test(name)) ordered.push({ section: "header", code: `#include ${name}`, id });
    else {
      const asker = directives[askerId - 1];
      reporter.warn("unknown-fragment", `there is no fragment '${name}'`, {
        place: asker && placeOf(types.module, asker),
      });
    }
  };
  const requests: { name: string; askerId: number; id: number }[] = [];
  for (const { id, fragment, within } of directives) {
    const holder = types.byId(within);
    if (fragment && !fragment.section && (!holder || isWanted(holder)))
      requests.push({ name: fragment.name, askerId: id, id });
  }
  for (const { callable } of calls) {
    // As in SWIG, it goes where the declaration is, so that a later block can use it.
    const id = callable.decl.afterDirective + 0.5;
    for (const typemap of [...callable.resultTypemaps, ...callable.parameters.flatMap(({ typemaps }) => typemaps)]) {
      const lists = typemap.attributes.filter(({ name }) => name === "fragment");
      for (const name of lists.flatMap(({ value }) => value.split(/\s*,\s*/)))
        requests.push({ name, askerId: typemap.directive, id });
    }
  }
  for (const { name, askerId, id } of requests.sort((a, b) => a.id - b.id)) need(name, askerId, id);
  return ordered;
}
