// Stops a run from writing its output over one of its own input files.
import { resolve } from "node:path";
import { type Module, UsageError } from "../../ir/index.ts";

/** Refuses an output that is one of the files that the module was read from. */
export function keepInputs({ files }: Module, outputs: readonly string[]): void {
  const inputs = new Set(files.map(({ path }) => resolve(path)));
  const lost = outputs.find((path) => inputs.has(resolve(path)));
  if (lost !== undefined)
    throw new UsageError(`the output '${lost}' would replace a file of the input`, "name another with -o");
}
