// The front end as an executable: it reads source and writes IR.
import type { Backend } from "../../ir/index.ts";
import { encodeModule, UsageError } from "../../ir/index.ts";
import { IR_OUTPUT_OPTIONS, runCommand, writeOutput } from "../../ir/sdk/executable.ts";
import { DEPENDENCY_OPTIONS, dependencyFile, wantsOnlyRule } from "../driver/make/dependencies.ts";
import { loadBackend } from "../driver/outside/load.ts";
import { PARSE_OPTIONS } from "../frontend/options.ts";
import { parse } from "../frontend/parse.ts";
import { preprocessedText } from "../frontend/preprocess.ts";

const command = {
  name: "quaffi-parse",
  usage: "[options] FILE...",
  summary: "Read headers or a SWIG interface file, and write IR",
  options: {
    ...PARSE_OPTIONS,
    ...IR_OUTPUT_OPTIONS,
    ...DEPENDENCY_OPTIONS,
    backend: {
      kind: "list",
      value: "STAGE",
      summary: "Take macros and typemap methods from a backend that is a JavaScript module",
    },
  } as const,
};

void runCommand(command, async ({ options, operands, optionFiles }, reporter) => {
  const isOnlyRule = wantsOnlyRule(options);
  const backends: Backend[] = [];
  for (const text of options.backend ?? []) backends.push(await loadBackend(text));
  if (options.E) {
    const text = preprocessedText(operands, options, reporter, backends);
    if (!reporter.failed) writeOutput(text, options.o);
    return;
  }
  const module = parse(operands, options, reporter, backends);
  if (reporter.failed) return;
  const file = options.o === "-" ? undefined : options.o;
  const rule = dependencyFile([module], options, [file ?? `${module.name}.ir`], optionFiles);
  if (rule && isOnlyRule) writeOutput(rule.contents, rule.path);
  else if (rule?.path !== "-") writeOutput(encodeModule(module), file, rule ? [rule] : []);
  else if (file) writeOutput(rule.contents, "-", [{ path: file, contents: encodeModule(module) }]);
  else throw new UsageError("the IR and the make rule cannot both go to standard output", "use -o FILE");
});
