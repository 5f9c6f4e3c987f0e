// Advice for an umbrella header, which only #includes others and so gets next to no bindings: a note gives the -bind
// pattern that would bind those headers too.
import { basename, dirname, resolve } from "node:path";
import { counted, groupBy, type Module, type Reporter, Status } from "../../ir/index.ts";
import type { Preprocessed } from "./preprocess.ts";
import { Role, type Source } from "./preprocessor/sources.ts";
import { tokenAt } from "./preprocessor/token.ts";
import type { Item } from "./semantics/stream.ts";

/**
 * A -bind pattern for a header of the input's own library: one in the input's folder or, where that is a shared folder
 * such as /usr/include, one whose name starts as the input's does. Undefined for any other header.
 */
function siblingGlob(input: Source, { path }: Source): string | undefined {
  const [home, stem] = [resolve(dirname(input.path)), basename(input.path).replace(/\.[^.]*$/, "")];
  const file = resolve(path);
  if (!file.startsWith(`${home}/`)) return undefined;
  if (!/^(include|.*-linux-gnu)$/.test(basename(home))) return `*/${basename(home)}/*`;
  return file.startsWith(`${home}/${stem}`) ? `*/${basename(home)}/${stem}*` : undefined;
}

export function adviseOnBinding(
  { input, preprocessor }: Preprocessed,
  module: Module,
  items: Item[],
  reporter: Reporter,
): void {
  if (input.isInterface || module.files.filter(({ bound }) => bound).length > 1) return;
  const { sources } = preprocessor.settings;
  const bound = module.declarations.filter(({ status }) => status !== Status.DEPENDENCY).length;
  const macros = [...preprocessor.macros.values()].filter(({ at }) => at >= 0).map(({ at }) => at);
  const positions = [...items.map(({ chunk }) => tokenAt(chunk, chunk.start).at), ...macros];
  for (const [glob, counts] of groupBy(
    groupBy(positions, (at) => sources.sourceAt(at)),
    ([source]) => (source.role === Role.Bound || source.path.startsWith("<") ? undefined : siblingGlob(input, source)),
  )) {
    const others = counts.reduce((sum, [, each]) => sum + each.length, 0);
    if (!glob || others < 10 || others < 5 * bound) continue;
    reporter.note(
      "little-bound",
      `this header declares ${counted(bound, "name")} itself, and those that it includes about ${others}`,
      {
        place: { path: input.path },
        help: `-bind '${glob}' binds those too`,
      },
    );
  }
}
