// npm run bench -- [PART...]: the figures of docs/performance.md.
import { ensurePackages, program } from "../../src/build/system-packages.js";
import { Workspace } from "../support/workspace.js";

ensurePackages({ time: program("time"), sbcl: program("sbcl"), "pkg-config": program("pkg-config") });

/** The file of each part. It is imported only when it runs, because it installs the packages that it needs. */
const PARTS = {
  headers: "generating",
  check: "generating",
  loading: "loading",
  calls: "calls",
  scaling: "growth",
  limits: "growth",
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!names.every((name) => name in PARTS)) {
  console.error(`The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}
const space = new Workspace();
try {
  for (const name of names) await (await import(`./${PARTS[name]}.js`))[name](space);
} finally {
  space.remove();
}
