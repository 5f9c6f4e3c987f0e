// What the build scripts share. They run before anything is built, so they are JavaScript, typed through JSDoc.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * Runs a command in the checkout, and ends this process if it fails. Its output goes to standard error,
 * which leaves standard output to quaffi under `npm start`.
 * @param {string} command
 * @param {string[]} args
 */
export function mustRun(command, args) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2] });
  if (error) console.error(`cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}
