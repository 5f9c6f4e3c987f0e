// A workspace that looks like a project with this build installed in it.
import { mkdirSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { manifest, root, workspace } from "./workspace.js";

/** `sh` runs a script with the executables on PATH, and `env` does the same for another program. */
export function project(t, files) {
  const space = workspace(t, files);
  const bin = space.path("node_modules/.bin");
  mkdirSync(bin, { recursive: true });
  symlinkSync(root, space.path("node_modules/quaffi"));
  for (const [name, file] of Object.entries(manifest.bin)) symlinkSync(join(root, file), join(bin, name));
  symlinkSync(join(root, "node_modules/typescript/bin/tsc"), join(bin, "tsc"));
  const PATH = [bin, dirname(process.execPath), process.env.PATH].join(delimiter);
  const env = { PATH, TMPDIR: space.dir, MAKEFLAGS: undefined, MAKELEVEL: undefined, NO_COLOR: undefined };
  const sh = (script) => space.run("bash", ["-c", script], { env });
  const mustSh = async (script) => (await space.mustRun("bash", ["-eo", "pipefail", "-c", script], { env })).stdout;
  return Object.assign(space, { env, sh, mustSh });
}
