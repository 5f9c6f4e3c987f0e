// The interface files that come with quaffi, where a case cannot show what they do.
import test from "ava";
import { workspace } from "../support/workspace.js";

test("with no glue, ARGC and ARGV stay two parameters with their own types", async (t) => {
  const space = workspace(t, { "m.i": "%include <argcargv.i>\nint run(int ARGC, char **ARGV);\n" });
  const { stderr } = await space.quaffi("-cffi", "m.i");
  t.regex(stderr, /typemap-needs-glue/);
  t.regex(space.read("m.lisp"), /\(ARGC :int\)\s+\(ARGV :pointer\)/);
});
