// The driver: it runs the parser, the passes and the backends in one process.
import { fileURLToPath } from "node:url";
import { splitWords } from "../../ir/base/text.ts";
import type { Module, Reporter } from "../../ir/index.ts";
import type { CommandLine } from "../../ir/sdk/command-line.ts";
import { runCommand, writeOutput } from "../../ir/sdk/executable.ts";
import { writeFiles } from "../../ir/sdk/files.ts";
import { firstInput } from "../frontend/inputs.ts";
import { preprocessedText } from "../frontend/preprocess.ts";
import { DEPENDENCY_OPTIONS, dependencyFile, wantsOnlyRule } from "./make/dependencies.ts";
import { PIPELINE_OPTIONS, runPipeline } from "./pipeline.ts";
import { PLAN_OPTIONS, planOf } from "./plan.ts";
import { MEANINGLESS_OPTIONS } from "./swig-flags.ts";

const command = {
  usage: "-cffi [options] FILE...",
  summary: "Write Common Lisp bindings for headers or a SWIG interface file",
  options: {
    ...PIPELINE_OPTIONS,
    ...PLAN_OPTIONS,
    ...DEPENDENCY_OPTIONS,
    "print-makefile": { kind: "flag", summary: "Print the path of quaffi.mk, which has a make rule for each stage" },
    ...(MEANINGLESS_OPTIONS as object),
  } as const,
};

async function run(
  { options, operands, optionFiles }: CommandLine<typeof command.options>,
  reporter: Reporter,
): Promise<void> {
  if (options["print-makefile"]) return writeOutput(`${fileURLToPath(new URL("quaffi.mk", import.meta.url))}\n`);
  const { plan, stageFiles } = await planOf(options);
  firstInput(operands);
  const isOnlyRule = wantsOnlyRule(options);
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && name in MEANINGLESS_OPTIONS)
      reporter.note("swig-flag", `-${name} has no effect in quaffi`);
  }
  if (options.E) {
    const text = preprocessedText(operands, options, reporter, plan.backends);
    if (!reporter.failed) writeOutput(text);
    return;
  }
  const modules = new Map<string, Module>();
  const afterStage = (latest: Module) => {
    modules.set(latest.target.name, latest);
    plan.afterStage?.(latest);
  };
  const generated = runPipeline(operands, options, reporter, { ...plan, afterStage });
  if (reporter.failed) return;
  const outputs = generated.map(({ path }) => path);
  const rule = dependencyFile([...modules.values()], options, outputs, [...optionFiles, ...stageFiles]);
  const files = isOnlyRule ? [] : generated;
  if (rule) writeOutput(rule.contents, rule.path, files);
  else writeFiles(files);
  for (const { path } of files) reporter.progress(`wrote ${path}`);
}

/** Runs the driver as the executable `name`. `flags` come before those of the command line. */
export function runDriver(name: string, flags: readonly string[] = []): void {
  const args = [...flags, ...splitWords(process.env.SWIG_FEATURES ?? ""), ...process.argv.slice(2)];
  void runCommand({ ...command, name }, run, args);
}
