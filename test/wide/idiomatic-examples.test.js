// The examples of -idiomatic, bound from installed headers and run by their own Makefiles.
import { cpSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { imageWith } from "../support/lisp.js";
import { manifest, root, workspace } from "../support/workspace.js";

const PRINTED = {
  gtk: ["quaffi is visible: T", "Pressed two times", "closed"],
  lua: ["string: 10 100 1000", "is a table: NIL", "failed: no luck"],
  sdl: ["window: 64 by 48", "orange pixels: 100", "key: :ESCAPE"],
  git: ["2a3d758 Add to the notes", "b12df4d Start the notes", "failed: reference 'refs/heads/none' not found"],
  posix: [
    "posix.i is a file: T, and is empty: NIL",
    "Makefile main.lisp out posix.i",
    "errno 2: No such file or directory",
  ],
};

async function run(t, name, lisp) {
  const space = workspace(t);
  for (const part of [name, "idiomatic.mk"])
    cpSync(join(root, "examples", part), space.path(part), {
      recursive: true,
      filter: (path) => !path.endsWith("/out"),
    });
  t.notRegex(space.read(`${name}/main.lisp`), /cffi:|-raw:/);
  const quaffi = `QUAFFI="${process.execPath}" "${join(root, manifest.bin.quaffi)}"`;
  const env = { ASDF_OUTPUT_TRANSLATIONS: `${space.dir}/:${space.dir}/.fasl/:` };
  const { stdout, stderr } = await space.mustRun("make", ["-s", "-C", name, quaffi, `LISP=${lisp}`, "run"], { env });
  t.notRegex(stderr, /WARNING/);
  t.deepEqual(stdout.match(/^[^;\n].*/gm), PRINTED[name]);
}

for (const name of Object.keys(PRINTED))
  test.serial(`the ${name} example runs`, async (t) =>
    run(t, name, `sbcl --core "${await imageWith(["cffi"])}" --script`),
  );

test.serial("the lua example runs on ECL", (t) => run(t, "lua", "ecl --norc --shell"));
