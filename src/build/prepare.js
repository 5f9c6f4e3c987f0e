// Installs the dependencies and builds, unless dist/ is up to date.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { mustRun, root } from "./commands.js";

/** @param {string} path */
const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// `npm install -g git+...` runs this script without the development dependencies.
if (!existsSync(join(root, "node_modules/esbuild"))) {
  const install = ["ci", "--include=dev", "--ignore-scripts", "--global=false", "--dry-run=false", "--prefix", root];
  const npm = process.env.npm_execpath;
  if (npm) mustRun(process.execPath, [npm, ...install]);
  else mustRun("npm", install);
}

const sources = ["src", "ir", "passes", "backends"].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)),
);
const built = modified("dist/types/src/index.d.ts");
if (["package.json", ...sources].some((file) => modified(file) > built)) {
  mustRun(process.execPath, ["src/build/build.js"]);
}
