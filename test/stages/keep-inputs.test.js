// No output replaces an input, whichever option names it, and whatever name it has.
import { linkSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { manifest, root, workspace } from "../support/workspace.js";

const FILES = {
  "m.h": '#include "part.h"\nint f(void);\n',
  "part.h": "typedef int part;\n",
  "only-glue.h": "int g(void);\n",
  "m.i": '%module m\n%{\n#include "only-glue.h"\n%}\n',
  "libm.so": "\0",
  flags: "-cffi\n",
  "same.mjs": 'export default { name: "same", run() {} };\n',
};

const REFUSED = [
  "quaffi -cffi -o ./m.h m.h",
  "quaffi -cffi -o part.h m.h",
  "quaffi -cffi -o link.h m.h",
  "quaffi -cffi -o m.h link.h",
  "quaffi -cffi -o here/hard.h m.h",
  "quaffi -cffi -cwrap -o only-glue.h m.i",
  "quaffi -cffi -MD -MF m.h m.h",
  "quaffi -cffi -M -MF part.h m.h",
  "quaffi @flags -o flags m.h",
  "quaffi -cffi -pass ./same.mjs -o same.mjs m.h",
  "quaffi -cffi -library ./libm.so -o libm.so m.h",
  "quaffi-parse -o m.h m.h",
  "quaffi-parse -E -o part.h m.h",
  "quaffi-parse -MD -MF link.h -o new.ir m.h",
  "quaffi-overload -o part.h m.ir",
  "quaffi-cffi -o m.ir m.ir",
  "quaffi-clisp -o m.h m.ir",
  "quaffi-ir dump -o m.ir m.ir",
  "quaffi-ir to-json -o m.h m.ir",
];

const contentsOf = (space) =>
  readdirSync(space.dir, { withFileTypes: true }).map((entry) => [
    entry.name,
    entry.isFile() && readFileSync(space.path(entry.name), "latin1"),
  ]);

test("no executable replaces what it read", async (t) => {
  const space = workspace(t, FILES);
  symlinkSync("m.h", space.path("link.h"));
  symlinkSync(".", space.path("here"));
  linkSync(space.path("part.h"), space.path("hard.h"));
  await space.mustRun("quaffi-parse", ["-o", "m.ir", "m.h"]);
  const before = contentsOf(space);
  for (const line of REFUSED) {
    const [program, ...args] = line.split(" ");
    const { status, stderr } = await space.run(program, args);
    t.is(status, 2, line);
    t.regex(stderr, /would replace a file of the input/, line);
  }
  const stage = join(root, manifest.bin["quaffi-cffi"]);
  const redirected = await space.run("sh", ["-c", '"$0" "$1" -o m.ir <m.ir', process.execPath, stage]);
  t.regex(redirected.stderr, /would replace a file of the input, standard input/);
  t.deepEqual(contentsOf(space), before);
  await space.mustRun("quaffi-rename", ["-o", "m.ir", "m.ir"]);
  t.regex((await space.mustRun("quaffi-ir", ["dump", "m.ir"])).stdout, /after parse, rename/);
});

test("an earlier output is replaced, but two outputs cannot share a file", async (t) => {
  const space = workspace(t, { ...FILES, "m.lisp": "earlier" });
  const { status, stderr } = await space.run("quaffi", ["-cffi", "-MD", "-MF", "./m.lisp", "m.h"]);
  t.is(status, 1);
  t.regex(stderr, /another output has the same name/);
  t.is(space.read("m.lisp"), "earlier");
  await space.quaffi("-cffi", "m.h");
  t.regex(space.read("m.lisp"), /defcfun \("f"/);
});
