// The C++ examples, built from installed headers by their own Makefiles.
import { cpSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { imageWith } from "../support/lisp.js";
import { manifest, root, workspace } from "../support/workspace.js";

const PRINTED = {
  tinyxml2: [
    "Common Lisp (1984)",
    "The Art of the MOP (1991)",
    '<shelf><book year="1991">The Art of the MOP</book><book year="1993" lent="true">On Lisp</book></shelf>',
    ":XML_ERROR_MISMATCHED_ELEMENT",
  ],
  box2d: ["height 4.0, landings 0", "height 1.0, landings 1"],
  leveldb: ["lemon is yellow", "plum is not found", "cherry: red", "lemon: yellow", "pear: green"],
  libconfig: ["garden: north", "leek: 3 rows", "kale: 2 rows", "error at line 2"],
  muparser: ["2 gives 4", "5 gives 9", "unknown: y"],
  pugixml: ["No error", "tall: oak", "tall: ash", "total: 83", "pugi::xpath_exception"],
};

for (const [name, lines] of Object.entries(PRINTED)) {
  test(`the ${name} example runs`, async (t) => {
    const space = workspace(t);
    for (const part of [name, "cxx.mk"]) {
      const filter = (path) => !path.endsWith("/out");
      cpSync(join(root, "examples", part), space.path(part), { recursive: true, filter });
    }
    const { stdout } = await space.mustRun("make", [
      ...["-s", "--no-print-directory", "-C", name],
      `QUAFFI="${process.execPath}" "${join(root, manifest.bin.quaffi)}"`,
      `SBCL=sbcl --core "${await imageWith(["cffi"])}"`,
      "CXXFLAGS=-Wall -Wextra -Werror",
    ]);
    t.deepEqual(stdout.trimEnd().split("\n"), lines);
    await space.mustRun("clang++", ["-Wall", "-Wextra", "-Werror", "-fsyntax-only", `${name}/out/glue.cxx`]);
  });
}
