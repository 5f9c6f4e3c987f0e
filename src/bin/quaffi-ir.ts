// The quaffi-ir executable: it picks one of the commands in src/inspect and runs it.
import { suggestion, UsageError } from "../../ir/index.ts";
import { runCommand } from "../../ir/sdk/executable.ts";
import { ACTION_OPTIONS, ACTIONS } from "../inspect/actions.ts";

const names = Object.keys(ACTIONS);

const command = {
  name: "quaffi-ir",
  usage: "COMMAND [options] [operands]",
  summary: "Inspect and convert IR. With no FILE, or with -, it reads standard input.",
  options: ACTION_OPTIONS,
  actions: ACTIONS,
};

void runCommand(command, async ({ options, operands: [name = "", ...operands] }, reporter) => {
  const action = Object.hasOwn(ACTIONS, name) ? ACTIONS[name] : undefined;
  if (!action) {
    const help = suggestion(name, names) ?? `the commands are ${names.join(", ")}`;
    throw new UsageError(name ? `unknown command '${name}'` : "no command", help);
  }
  const stray = Object.keys(ACTION_OPTIONS).find(
    (key) => key !== "o" && options[key as keyof typeof options] !== undefined && !action.takes?.includes(key),
  );
  if (stray) throw new UsageError(`-${stray} is not an option of '${name}'`);
  await action.run(operands, options, reporter);
});
