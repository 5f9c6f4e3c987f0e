// The idiomatic pass as a stage: its decisions are in the IR, where they can be read and changed.
import test from "ava";
import { generate } from "../../dist/index.js";
import { project } from "../support/installed.js";
import { expectLisp } from "../support/lisp.js";

const FILES = {
  "m.i": '%module m\n%results(out) "kiln_*";\n%include "m.h"\n',
  "m.h": `#define kiln_double(n) (2 * (n))
    int kiln_getHeat(int *out);
    int kiln_get_heat(void);
    void kiln_fire(void);\n`,
};

test("make gives what the driver gives, and explain shows each decision", async (t) => {
  const space = project(t, { ...FILES, Makefile: "QUAFFI_IDIOMATIC = 1\ninclude $(shell quaffi -print-makefile)\n" });
  await space.mustSh("make -s m.lisp; quaffi -cffi -idiomatic -outdir driver m.i");
  t.is(space.read("m.lisp"), space.read("driver/m.lisp"));
  const explained = await space.mustSh(
    "for name in kiln_getHeat kiln_get_heat; do quaffi-ir explain m.overload.ir $name; done",
  );
  t.regex(
    explained,
    /it is get-heat\n.*the parameter out is a result\n +decided by %results\("out"\) "kiln_\*" at m.i:2/,
  );
  t.regex(explained, /it is kiln-get-heat, because another declaration is get-heat/);
  t.regex((await space.sh("quaffi-cffi m.feature.ir")).stderr, /the idiomatic pass has not run/);
  t.regex((await space.sh("quaffi-cffi -idiomatic m.feature.ir")).stderr, /put quaffi-idiomatic before/);
});

test("an outside pass can change a decision", async (t) => {
  const space = project(t, {
    "m.h": FILES["m.h"].split("\n")[0],
    "twice.mjs": `import { definePass, findDeclarations } from "quaffi";
      export default definePass({ name: "twice", summary: "", run(module) {
        findDeclarations(module, "kiln_double")[0].idiom.name = "twice";
      } });`,
  });
  await space.mustSh("quaffi -cffi -idiomatic -package oven -pass ./twice.mjs m.h");
  await expectLisp(t, space, ["m.lisp"], {
    "(list (oven:twice 4) (oven-raw:kiln_double 4))": "(8 8)",
  });
});

function namesFor(text, options = {}) {
  const { module } = generate({ path: "m.h", text }, { cffi: true, idiomatic: true, ...options });
  return module.declarations.flatMap(
    ({ idiom, enum: own }) => own?.enumerators.map((each) => each.idiom.keyword) ?? idiom.name,
  );
}

test("the prefix is what most functions start with, unless that is a verb or one is given", (t) => {
  const functions = (...names) => names.map((name) => `void ${name}(void);\n`).join("");
  t.deepEqual(namesFor(`${functions("db2_open", "db2_close", "other_run")}#define DB2_OK 0`), [
    "open",
    "close",
    "other-run",
    "+ok+",
  ]);
  t.deepEqual(namesFor(functions("get_x", "get_y", "set_x")), ["get-x", "get-y", "set-x"]);
  t.deepEqual(namesFor(functions("acme_net_dial", "acme_net_hang", "acme_net_3way")), ["dial", "hang", "net-3way"]);
  t.deepEqual(namesFor(functions("al_go", "alX_stop"), { "strip-prefix": ["al_", "alX_"] }), ["go", "stop"]);
  t.deepEqual(namesFor(functions("al_go", "al_stop"), { "strip-prefix": [""] }), ["al-go", "al-stop"]);
});

test("a word that tells keywords apart stays", (t) => {
  t.deepEqual(namesFor("enum e { INK_DARK_RED, INK_DARK_BLUE, INK_GREEN };"), ["dark-red", "dark-blue", "green"]);
});

test("a directive that cannot be used is an error at its line", (t) => {
  const errors = {
    '%fails("$result < nothing") f;': /cannot use '\$result < nothing': it uses 'nothing', which is not declared/,
    '%fails("$value < 0") f;': /has no \$value/,
    '%fails("$result < 0", "f(1)") f;': /is not a string/,
    "%vector(a) f;": /wrong number of arguments/,
  };
  for (const [directive, pattern] of Object.entries(errors)) {
    const { ok, messages } = generate(
      { path: "m.i", text: `\n${directive}\nint f(int a);` },
      { cffi: true, idiomatic: true },
    );
    t.deepEqual([ok, messages[0].place.line], [false, 2]);
    t.regex(messages[0].text, pattern);
  }
});
