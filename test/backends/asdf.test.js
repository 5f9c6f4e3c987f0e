// Systems that -asdf writes, loaded by the real ASDF.
import { renameSync, rmSync } from "node:fs";
import test from "ava";
import { project } from "../support/installed.js";
import { expectLisp, loadSystem } from "../support/lisp.js";

test("one command makes a finished library of sqlite, and of a header with a struct by value", async (t) => {
  const space = project(t, { "Div.h": "typedef struct { int quot, rem; } div_t;\ndiv_t div(int a, int b);\n" });
  await space.quaffi(..."-cffi -asdf -pkg-config sqlite3 -module sqlite sqlite3.h".split(" "));
  await space.quaffi("-cffi", "-asdf", "Div.h");
  t.notRegex(space.read("div.asd"), /libffi/);
  await expectLisp(t, space, [], {
    [loadSystem(".", "sqlite")]: "nil",
    '(sqlite:sqlite3_complete "select 1;")': "1",
    [loadSystem(".", "div")]: "nil",
    "(getf (div:div 17 5) 'div:rem)": "2",
  });
});

test("a system builds its C or C++ glue, after it has been moved", async (t) => {
  const space = project(t, {
    "made/include/twice.h": "int base(void);\nstatic inline int twice(int n) { return FACTOR * n + base(); }\n",
    "made/base.c": "int base(void) { return 100; }\n",
    "made/crc.h":
      '#include <zlib.h>\nstatic inline unsigned long crc_of_a(void) { return crc32(0, (const Bytef *)"a", 1); }\n',
    "made/src/tally.hpp": `#include <stdexcept>
      struct Tally { int n; Tally(int start); int add(int more) { if (more < 0) throw std::range_error("negative"); return n += more; } };\n`,
    "made/tally.cpp": '#include "src/tally.hpp"\nTally::Tally(int start) : n(start) {}\n',
    "made/broken.i": "%{ no C at all %}\nint f(void);\n",
  });
  await space.mustSh(`cd made; mkdir lisp
    cc -shared -fPIC base.c -o libbase.so; c++ -shared -fPIC tally.cpp -o lisp/libtally.so
    quaffi -cffi -asdf -outdir lisp -cwrap -Iinclude -DFACTOR=2 -library ./libbase.so twice.h
    quaffi -cffi -asdf -outdir lisp -cwrap -pkg-config zlib -o glue/crc.c crc.h
    quaffi -cffi -asdf -outdir lisp -cwrap broken.i
    quaffi -cffi -asdf -outdir lisp -c++ -library tally src/tally.hpp`);
  for (const name of ["twice", "crc", "tally"]) t.false(space.read(`made/lisp/${name}.asd`).includes(space.dir));
  renameSync(space.path("made"), space.path("moved here"));
  rmSync(space.path("node_modules"), { recursive: true });
  await expectLisp(t, space, [], {
    [loadSystem("moved here/lisp", "twice")]: "nil",
    "(twice:twice 4)": "108",
    [loadSystem("moved here/lisp", "crc")]: "nil",
    "(crc:crc_of_a)": "3904355907",
    [loadSystem("moved here/lisp", "tally")]: "nil",
    "(tally-clos:add (make-instance 'tally-clos:tally :start 3) 4)": "7",
    "(tally:Tally_add (tally:new_Tally 0) -1)": /^error: .*negative/,
    [loadSystem("moved here/lisp", "broken")]: /^error: cc -fPIC [\s\S]*no C at all/,
  });
});

test("two modules load into one package with no warning", async (t) => {
  const header = (name) => `enum { ${name}_ONE = 1 };\n#define ${name}_TEXT "${name}"
    struct ${name} { int low : 3; };\ntypedef int (*${name}_fn)(int);\n`;
  const space = project(t, { "a.h": header("a"), "b.h": header("b") });
  await Promise.all(["a.h", "b.h"].map((name) => space.quaffi("-cffi", name)));
  await expectLisp(t, space, ["a.lisp", "b.lisp"], {
    "(cffi:with-foreign-object (p :int) (setf (a_low p) 7) (list a_ONE b_TEXT (b_low p)))": '(1 "b" -1)',
  });
});

test("a system loads where the library is older than the one that it was checked with", async (t) => {
  const space = project(t, {
    "oven.h": "int heat();\nint steam();\ninline int bake() { return heat() + 20; }\n",
    "old.cpp": "int heat() { return 200; }\n",
    "new.cpp": "int heat() { return 200; }\nint steam() { return 100; }\n",
  });
  await space.mustSh(`c++ -shared -fPIC new.cpp -o liboven.so
    quaffi -cffi -c++ -asdf -Werror -library oven oven.h
    c++ -shared -fPIC old.cpp -o liboven.so`);
  await expectLisp(t, space, [], {
    [loadSystem(".", "oven")]: "nil",
    "(oven-clos:bake)": "220",
    "(and (fboundp 'oven-clos:steam) t)": "t",
  });
});

test("a large C++ system is compiled in parts, and loads whole", async (t) => {
  const constants = Array.from(
    { length: 2100 },
    (_, n) => `/** Number (${n}\n\n(of "many" */\nconst int N${n} = ${n};\n`,
  );
  const space = project(t, {
    "big.h": `struct First { int n = 1; };\n${constants.join("")}inline int last(First f) { return f.n; }`,
  });
  await space.quaffi("-cffi", "-c++", "-asdf", "big.h");
  t.is(space.read("big.asd").match(/\(large-file "/g).length, 2);
  await expectLisp(t, space, [], {
    [loadSystem(".", "big")]: "nil",
    "(list big:N0 big:N1500 big-clos:+n-2099+ (big-clos:last (big-clos:make-first)))": "(0 1500 2099 1)",
  });
});
