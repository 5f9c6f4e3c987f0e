// A golden is a folder with inputs, a file "flags" with the driver's arguments for each backend on a line, and
// expected/BACKEND/ with every file that quaffi writes, and with its messages.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { mustRun, root } from "./workspace.js";

export const goldenFolder = (name = "") => join(root, "golden", name);

export const goldenNames = () => readdirSync(goldenFolder()).sort();

/** For each golden, what expected/ should hold. It takes a process of its own, since a test cannot change folder. */
export async function generateGoldens() {
  const { stdout } = await mustRun(process.execPath, [join(root, "test/support/print-goldens.js")]);
  return JSON.parse(stdout);
}
