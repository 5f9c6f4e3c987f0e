#!/usr/bin/env node
import { readModule, runCommand, writeOutput } from "../../ir/executable.ts";
import { UsageError } from "../../ir/index.ts";
import { dump } from "../inspect/dump.ts";

const command = {
  name: "quaffi-ir",
  usage: "dump [FILE.ir]",
  summary: "List the declarations and directives in an IR file",
  options: {},
};

await runCommand(command, async ({ operands: [action, ...operands] }) => {
  if (action !== "dump")
    throw new UsageError(action ? `unknown command '${action}'` : "no command", "the command is dump");
  writeOutput(dump(await readModule(operands)), undefined);
});
