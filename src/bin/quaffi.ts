#!/usr/bin/env node
import { runCommand, writeOutput } from "../../ir/executable.ts";
import { writeFiles } from "../../ir/files.ts";
import { splitWords } from "../../ir/options.ts";
import { onlyInput } from "../parse-options.ts";
import { PIPELINE_OPTIONS, runPipeline } from "../pipeline.ts";
import { preprocessedText } from "../preprocess.ts";
import { MEANINGLESS_OPTIONS } from "../swig-flags.ts";

const command = {
  name: "quaffi",
  usage: "-cffi [options] FILE",
  summary: "Write Common Lisp bindings for a header or a SWIG interface file",
  options: { ...PIPELINE_OPTIONS, ...(MEANINGLESS_OPTIONS as object) },
};

await runCommand(
  command,
  ({ options, operands }, reporter) => {
    const input = onlyInput(operands);
    for (const [name, value] of Object.entries(options)) {
      if (value !== undefined && name in MEANINGLESS_OPTIONS)
        reporter.note("swig-flag", `-${name} has no effect in quaffi`);
    }
    if (options.E) {
      const text = preprocessedText(input, options, reporter);
      if (!reporter.failed) writeOutput(text, undefined);
      return;
    }
    const files = runPipeline(input, options, reporter);
    writeFiles(files);
    for (const { path } of files) reporter.progress(`wrote ${path}`);
  },
  [...splitWords(process.env.SWIG_FEATURES ?? ""), ...process.argv.slice(2)],
);
