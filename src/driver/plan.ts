// Turns -pass, -passes, -backend, -save-ir and -print-changes into a Plan: which stages run, and what is shown of them.
import { join } from "node:path";
import {
  decodeModule,
  encodeModule,
  type Module,
  type OptionTable,
  type OptionValues,
  type Pass,
  suggestion,
  targetLabel,
  UsageError,
} from "../../ir/index.ts";
import { writeFiles } from "../../ir/sdk/files.ts";
import { targetsOf } from "../../ir/sdk/targets.ts";
import type { WithTargets } from "../frontend/options.ts";
import { paletteFor } from "../inspect/colour.ts";
import { diff } from "../inspect/diff.ts";
import { type Filter, fileNameFor } from "./outside/guard.ts";
import { filesOf, loadBackend, loadPass, OUTSIDE_OPTIONS } from "./outside/load.ts";
import { BUILT_IN, PASSES, type Plan, withPasses } from "./pipeline.ts";

export const PLAN_OPTIONS = {
  ...OUTSIDE_OPTIONS,
  passes: { kind: "string", value: "LIST", summary: "Run these passes, in this order: names, with commas between" },
  "save-ir": { kind: "string", value: "DIR", summary: "Keep the IR after each stage in DIR" },
  "print-changes": { kind: "flag", summary: "Show what each pass changed, on standard error" },
} as const satisfies OptionTable;

type Options = WithTargets<OptionValues<typeof PLAN_OPTIONS>>;

function watcher(options: Options): Plan["afterStage"] {
  const { "save-ir": folder, "print-changes": printsChanges } = options;
  if (folder === undefined && !printsChanges) return undefined;
  let before: Module | undefined;
  let count = 0;
  let target = "";
  return (module) => {
    const latest = targetsOf(options).length > 1 ? targetLabel(module.target) : "";
    if (latest !== target) [target, before, count] = [latest, undefined, 0];
    const contents = encodeModule(module);
    const stage = module.stages.at(-1) ?? "";
    if (folder !== undefined)
      writeFiles([{ path: join(folder, target, `${count++}-${fileNameFor(stage)}.ir`), contents }]);
    if (!printsChanges) return;
    const after = decodeModule(contents);
    const changes = before && diff(before, after, paletteFor(process.stderr));
    const title = target ? `== ${stage} for ${target}` : `== ${stage}`;
    if (before) process.stderr.write(changes ? `${title}\n${changes}` : `${title}: no change\n`);
    before = after;
  };
}

/** The plan, and the files of the user's own stages, which a make rule has to list. */
export async function planOf(options: Options): Promise<{ plan: Plan; stageFiles: string[] }> {
  const texts = [...(options.pass ?? []), ...(options.backend ?? [])];
  const added: (Pass | Filter)[] = [];
  for (const text of options.pass ?? []) added.push(await loadPass(text));
  const order: (Pass | Filter)[] = options.passes === undefined ? [...PASSES] : [];
  for (const item of options.passes?.split(",").map((each) => each.trim()) ?? []) {
    const known = [...BUILT_IN, ...added];
    const named = known.filter(({ name }) => name === item);
    if (named.length) order.push(...named);
    else if (/[./:\s]/.test(item)) {
      order.push(await loadPass(item));
      texts.push(item);
    } else {
      const names = known.map(({ name }) => name);
      throw new UsageError(
        `there is no pass '${item}'`,
        suggestion(item, names) ?? `the passes are ${names.join(", ")}`,
      );
    }
  }
  const backends = [];
  for (const text of options.backend ?? []) backends.push(await loadBackend(text));
  const passes = withPasses(
    added.filter((pass) => !order.includes(pass)),
    order,
  );
  return { plan: { passes, backends, afterStage: watcher(options) }, stageFiles: texts.flatMap(filesOf) };
}
