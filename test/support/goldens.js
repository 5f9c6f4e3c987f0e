// A golden is a folder with inputs, a file "flags" that holds the driver's arguments, and expected/ with every
// file that the driver writes, and with its messages.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, Workspace } from "./workspace.js";

export const goldenFolder = (name = "") => join(root, "golden", name);

export const goldenNames = () => readdirSync(goldenFolder()).sort();

export function filesIn(folder) {
  const names = existsSync(folder) ? readdirSync(folder).sort() : [];
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

export async function generateGolden(name) {
  const space = new Workspace();
  try {
    cpSync(goldenFolder(name), space.dir, { recursive: true });
    // A fixed target gives the same output on any machine.
    const { stderr, status } = await space.run("quaffi", ["@flags", "-target", "x86_64-linux", "-outdir", "actual"]);
    const messages = status === 0 ? stderr : `${stderr}exit status ${status}\n`;
    return { ...filesIn(space.path("actual")), ...(messages ? { "messages.txt": messages } : {}) };
  } finally {
    space.remove();
  }
}
