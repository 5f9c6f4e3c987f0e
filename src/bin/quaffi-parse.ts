#!/usr/bin/env node
import { IR_OUTPUT_OPTIONS, runCommand, writeOutput } from "../../ir/executable.ts";
import { encodeModule } from "../../ir/index.ts";
import { parse } from "../parse.ts";
import { onlyInput, PARSE_OPTIONS } from "../parse-options.ts";
import { preprocessedText } from "../preprocess.ts";

const command = {
  name: "quaffi-parse",
  usage: "[options] FILE",
  summary: "Read a header or a SWIG interface file, and write IR",
  options: { ...PARSE_OPTIONS, ...IR_OUTPUT_OPTIONS },
};

await runCommand(command, ({ options, operands }, reporter) => {
  const input = onlyInput(operands);
  const output = options.E ? preprocessedText(input, options, reporter) : encodeModule(parse(input, options, reporter));
  if (!reporter.failed) writeOutput(output, options.o);
});
