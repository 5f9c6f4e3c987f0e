// `npm start` is quaffi, and with no arguments it binds the bundled example.
import "./prepare.js";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { root } from "./commands.js";

const given = process.argv.slice(2);
const example = ["-cffi", "-v", "-outdir", "examples/shapes/out", "examples/shapes/shapes.i"];
const { status } = spawnSync(
  process.execPath,
  [join(root, "dist/bin/quaffi.js"), ...(given.length ? given : example)],
  {
    cwd: given.length ? process.env.INIT_CWD : root,
    stdio: "inherit",
  },
);
process.exit(status ?? 1);
