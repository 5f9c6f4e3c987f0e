// SBCL's own processor time to compile and load a system, beside that for the output of the last release.
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { imageWith } from "../support/lisp.js";
import { mustRun, root } from "../support/workspace.js";
import { cxxInput } from "./libraries.js";
import { fixed, median, printTable } from "./measure.js";

/** The commit to compare with. */
const BASE = process.env.BENCH_BASE ?? "5e72e10";

/** The arguments for both, and those that the release does not get. */
const SYSTEMS = {
  imgui: [cxxInput("imgui"), []],
  z3: [cxxInput("z3"), []],
  "GTK, `-idiomatic` beside raw": [["-pkg-config", "gtk+-3.0", "-bind", "*/gtk-3.0/*", "gtk/gtk.h"], ["-idiomatic"]],
};

/** Builds that commit of this repository, and gives its driver. */
async function baseDriver(space) {
  const folder = space.path("release");
  mkdirSync(folder);
  const { bytes } = await mustRun("git", ["archive", BASE], { cwd: root });
  await mustRun("tar", ["-x"], { cwd: folder, input: bytes });
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
  await mustRun("npm", ["run", "build"], { cwd: folder });
  return join(folder, "dist/bin/quaffi.js");
}

/** The seconds to load the system in `folder`, and then the milliseconds for each function that is left to compile. */
async function load(space, folder, withRest) {
  const script = join(root, "test/bench/loading.lisp");
  const cwd = space.path(folder);
  const env = { CXXFLAGS: "-O0 -w", ASDF_OUTPUT_TRANSLATIONS: `${cwd}/:${cwd}/built/:`, REST: withRest ? "1" : "" };
  const args = ["--core", await imageWith(["cffi-libffi"]), "--dynamic-space-size", "4096", "--script", script];
  return (await mustRun("sbcl", args, { cwd, env })).stdout.trim().split(" ").map(Number);
}

export async function loading(space) {
  const base = await baseDriver(space);
  const rows = [];
  for (const [name, [input, own]] of Object.entries(SYSTEMS)) {
    const common = ["-cffi", "-asdf", "-module", "m", ...input];
    await space.mustRun(process.execPath, [base, "-outdir", "base", ...common]);
    await space.quaffi("-outdir", "own", ...own, ...common);
    const rounds = [];
    for (let round = 0; round < 3; round++) {
      for (const folder of ["base", "own"]) rmSync(space.path(`${folder}/built`), { recursive: true, force: true });
      rounds.push([(await load(space, "base"))[0], (await load(space, "own"))[0]]);
    }
    const [again, milliseconds] = await load(space, "own", true);
    const columns = [([before]) => before, ([, after]) => after, ([before, after]) => after / before];
    rows.push([name, ...columns.map((each) => fixed(median(rounds.map(each)))), fixed(again), fixed(milliseconds, 1)]);
  }
  printTable(["System", "The release, s", "Now, s", "Ratio", "A later load, s", "A first call, ms"], rows);
}
