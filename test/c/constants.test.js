import test from "ava";
import { workspace } from "../support/workspace.js";

test("a value that no double holds is left out with its reason", async (t) => {
  const values = { ENDLESS: "INFINITY", UNORDERED: "NAN", VAST: "1e4000L", TINY: "1e-4000L" };
  const macros = Object.entries(values).map(([name, value]) => `#define ${name} ${value}\n`);
  const space = workspace(t, { "k.h": `#include <math.h>\n${macros.join("")}` });
  const { stderr } = await space.quaffi("-cffi", "-verify", "k.h");
  t.deepEqual(stderr.match(/\w+(?=' is not bound.*non-finite)/g), Object.keys(values));
  t.deepEqual(space.read("k.lisp").match(/(?<=^;; ')\w+/gm), Object.keys(values));
});

test("the limit on a macro's tokens is for each macro, not for their sum", async (t) => {
  const macros = Array.from({ length: 300 }, (_, i) => `#define N${i} (${i} + SUM)\n`);
  const space = workspace(t, { "k.h": `#define SUM (0${" + 1".repeat(200)})\n${macros.join("")}` });
  await space.quaffi("-cffi", "-Werror", "k.h");
  t.regex(space.read("k.lisp"), /defconstant N299 499\)/);
});

test("types are compatible by C's rules, not by their spelling", async (t) => {
  const space = workspace(t, {
    "k.h": `enum e { A };
      #define BY_BASE _Generic((enum e)0, unsigned: 1, default: 2)
      #define ANY_LENGTH __builtin_types_compatible_p(int[], int[3])\n`,
  });
  t.is((await space.run("quaffi", ["-cffi", "-verify", "k.h"])).status, 0);
});

test("a scalar's initialiser may stand in braces", async (t) => {
  const space = workspace(t, { "k.h": "static const int FOUR = {4};\n" });
  await space.quaffi("-cffi", "k.h");
  t.regex(space.read("k.lisp"), /defconstant FOUR 4\)/);
});
