// -verify has to notice when the compiler sees something else. Here a flag or a macro makes it so.
import test from "ava";
import { workspace } from "../support/workspace.js";

const complaints = (stderr) => stderr.match(/(?<=error: quaffi found that ).*(?=, but)/g);

for (const cc of ["gcc", "clang"]) {
  test(`${cc} names each layout that its flags change`, async (t) => {
    const space = workspace(t, {
      "m.h": `struct s { char c; int i; };
        struct bits { char c; int wide : 30; };
        enum e { A };
        #define SIZE sizeof(struct s)\n`,
      // quaffi would follow -fshort-enums if it saw it.
      flags: "-fpack-struct -fshort-enums\n",
    });
    t.regex((await space.quaffi("-cffi", "-verify", "-cc", cc, "-o", "same.lisp", "m.h")).stderr, /confirms \d+ facts/);
    const { status, stderr } = await space.run("quaffi", ["-cffi", "-verify", "-cc", `${cc} @flags`, "m.h"]);
    t.is(status, 1);
    t.false(space.has("m.lisp"));
    t.regex(stderr, /^m\.h:1:24: error: quaffi found that 'i' of 'struct s' is at offset 4, but/m);
    for (const text of ["'struct s' has size 8", "'SIZE' is 8", "'enum e' is held in 'unsigned int'"])
      t.true(complaints(stderr).includes(text), text);
  });

  test(`${cc} names each signature, value and bit-field that differs`, async (t) => {
    const side = (type, n) => `
      ${type} result(void);
      void parameter(${type} *);
      extern ${type} variable;
      struct bits { unsigned a : ${n}, b : 4; };
      enum { ITEM = ${n} };
      #define REAL 0.${n}
      #define AFTER_NUL "a\\0x${n}"
      #define WIDE L"w${n}"
      static const int FIXED = ${n};
      static const char *const POINTED = "p${n}";`;
    const same = '#define SAME_WIDE L"é"\n#define SAME_BYTES "\\xff\\0b"\nstatic const char *const SAME = "s";';
    const space = workspace(t, { "m.h": `#ifdef QUAFFI${side("int", 1)}\n#else${side("long", 2)}\n#endif\n${same}\n` });
    const { stderr } = await space.run("quaffi", ["-cffi", "-verify", "-cc", cc, "m.h"]);
    t.deepEqual(
      complaints(stderr)
        .map((text) => /\w+/.exec(text)[0])
        .sort(),
      "AFTER_NUL FIXED ITEM POINTED REAL WIDE a b parameter result variable".split(" "),
    );
  });
}

test("a header that the compiler rejects is reported at its line", async (t) => {
  const space = workspace(t, { "m.h": "int fine(void);\nunknown_t *get(void);\n" });
  const { status, stderr } = await space.run("quaffi", ["-cffi", "-verify", "m.h"]);
  t.is(status, 1);
  t.regex(stderr, /m\.h:2.*the C compiler rejects the headers: .*unknown_t/);
});
