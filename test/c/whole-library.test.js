// Choosing what to bind, and hearing what became of it.
import test from "ava";
import { expectLisp } from "../support/lisp.js";
import { root, workspace } from "../support/workspace.js";

const functions = (prefix) => Array.from({ length: 8 }, (_, i) => `int ${prefix}${i}(void);\n`).join("");

const KIT = {
  "inc/kit/kit.h": '#include <stdio.h>\n#include "draw.h"\n#include "parts/sound.h"\n',
  "inc/kit/draw.h": functions("draw"),
  "inc/kit/parts/sound.h": functions("sound"),
};

const boundIn = (space, file) => space.read(file).match(/(?<=defcfun \(")\w+/g) ?? [];

test("an umbrella header gets advice, and following it binds the library and no more", async (t) => {
  const space = workspace(t, KIT);
  const { stderr } = await space.quaffi("-cffi", "-Iinc", "kit/kit.h");
  t.deepEqual(boundIn(space, "kit.lisp"), []);
  const [, glob] = /help: -bind '(.+)'/.exec(stderr);
  t.is((await space.quaffi("-cffi", "-Iinc", "-bind", glob, "kit/kit.h")).stderr, "");
  t.is(boundIn(space, "kit.lisp").length, 16);
});

/** Runs quaffi, and again with the options that it advises. Gives the functions that are bound then. */
async function followAdvice(t, space, ...args) {
  const { stderr } = await space.quaffi("-cffi", "-module", "m", ...args);
  t.regex(stderr, /\[little-bound\]/, args.join(" "));
  const advised = [...stderr.matchAll(/-bind '(.+?)'/g)].flatMap(([, glob]) => ["-bind", glob]);
  t.notRegex((await space.quaffi("-cffi", "-module", "m", ...advised, ...args)).stderr, /little-bound|unmatched-bind/);
  return boundIn(space, "m.lisp");
}

test("the advice reaches what is gathered, wherever it lies and however little it is", async (t) => {
  const space = workspace(t, {
    "app/all.h": "#include <stdio.h>\n#include <ink/ink.h>\n#include <pen.h>\n",
    "app/ink.i": '%module m\n%include "ink/ink.h"\n',
    "vendor/ink/ink.h": '#define INK_VERSION 2\n#include <base.h>\n#include "mix.h"\n',
    "vendor/ink/mix.h": "#include <base.h>\nint mix(void);\n",
    "deps/base.h": "#pragma once\nint base(void);\n",
    "it's [odd]/pen.h": "int pen(void);\n",
    "own/include/own.h": '#include "fast.h"\n',
    "own/include/fast.h": "#include <stdlib.h>\ntypedef int n;\nstatic inline n fast(void) { return 1; }\n",
  });
  const folders = ["-Ivendor", "-Ideps", "-Iit's [odd]"];
  t.deepEqual(await followAdvice(t, space, ...folders, "app/all.h"), ["mix", "pen"]);
  t.deepEqual(await followAdvice(t, space, ...folders, "app/ink.i"), ["mix"]);
  t.deepEqual(await followAdvice(t, space, "-cwrap", "own/include/own.h"), ["_wrap_fast"]);
  t.true((await followAdvice(t, space, "math.h")).includes("cos"));
});

test("a header that includes others only for their types gets no advice", async (t) => {
  const space = workspace(t, {
    "a.h": "#include <stdint.h>\n#define LIMIT 3\n",
    "b.h": "#include <stdio.h>\n#include <zlib.h>\nint pack(gzFile file);\n",
  });
  for (const header of ["a.h", "b.h", "stdio.h"])
    t.notRegex((await space.quaffi("-cffi", header)).stderr, /little-bound/, header);
});

test("several headers make one module, also when one includes another or lies elsewhere", async (t) => {
  const space = workspace(t, {
    "a.h": 'typedef int count;\n#include "unguarded.h"\nstatic inline count one(void) { return 1; }\n',
    "unguarded.h": "static inline count two(void) { return 2; }\n",
    "far/c.h": "#define FOUR 4\nstatic inline count three(void) { return 3; }\n",
    "m.i": "%module m\n",
  });
  const headers = ["a.h", "unguarded.h", space.path("far/c.h"), "./a.h"];
  await space.quaffi("-cffi", "-cwrap", "-verify", "-Werror", "-MMD", ...headers);
  t.regex(space.read("a.d"), /a\.h[\s\S]*unguarded\.h[\s\S]*far\/c\.h/);
  await space.buildLibrary("-Ifar", "a_wrap.c");
  await expectLisp(t, space, ["a.lisp"], { "(list (one) (two) (three) four)": "(1 2 3 4)" });

  let { bytes } = await space.mustRun("quaffi-parse", ["-cffi", ...headers]);
  ({ bytes } = await space.mustRun("quaffi-overload", [], { input: bytes }));
  await space.mustRun("quaffi-cffi", ["-cwrap", "-Werror", "-outdir", "chain"], { input: bytes });
  for (const file of ["a.lisp", "a_wrap.c"]) t.is(space.read(`chain/${file}`), space.read(file));

  const mixed = await space.run("quaffi", ["-cffi", "a.h", "m.i"]);
  t.is(mixed.status, 2);
  t.regex(mixed.stderr, /'m.i' is an interface file, and so has to be the only input/);
});

test("-bind takes only the files that match, and warns of a glob that matches none", async (t) => {
  const space = workspace(t, KIT);
  const { stderr } = await space.quaffi("-cffi", "-bind", "*/parts/*", "-bind", "*/typo/*", "inc/kit/kit.h");
  t.deepEqual(boundIn(space, "kit.lisp"), functions("sound").match(/sound\d/g));
  t.regex(stderr, /-bind '\*\/typo\/\*' matches no file/);
});

test("-pkg-config gives the folders, the macros and the library", async (t) => {
  const space = workspace(t, {
    "inc/gauge.h": "#define GAUGE_SCALE (GAUGE_BASE * 2)\nint gauge(void);\n",
    "gauge.c": "int gauge(void) { return 42; }\n",
    "lib/gauge.pc": "",
  });
  space.write({
    "lib/gauge.pc": `Name: gauge\nDescription: a gauge\nVersion: 1
Cflags: -I${space.path("inc")} -DGAUGE_BASE=4\nLibs: -L${space.path("lib")} -lgauge\n`,
  });
  await space.mustRun("gcc", ["-shared", "-fPIC", "-Wl,-soname,libgauge.so.3", "gauge.c", "-o", "lib/libgauge.so.3"]);
  await space.mustRun("ln", ["-s", "libgauge.so.3", "lib/libgauge.so"]);
  const env = { PKG_CONFIG_PATH: space.path("lib"), LD_LIBRARY_PATH: space.path("lib") };
  await space.mustRun("quaffi", ["-cffi", "-verify", "-pkg-config", "gauge", "gauge.h"], { env });
  t.regex(space.read("gauge.lisp"), /load-foreign-library "libgauge\.so\.3"/);
  await expectLisp(t, space, { files: ["gauge.lisp"], env }, { "(list (gauge) gauge_scale)": "(42 8)" });

  const unknown = await space.run("quaffi", ["-cffi", "-pkg-config", "gauge", "gauge.h"]);
  t.is(unknown.status, 1);
  t.regex(unknown.stderr, /pkg-config does not know 'gauge'/);
});

test("-v counts, -Werror makes a skip fatal, and -w turns its warning off", async (t) => {
  const space = workspace(t, { "m.h": `#define ONE 1\n${functions("f")}long double left_out(void);\n` });
  t.is((await space.run("quaffi", ["-cffi", "-Werror", "m.h"])).status, 1);
  t.false(space.has("m.lisp"));
  const { stderr } = await space.quaffi("-cffi", "-v", "m.h");
  for (const part of [/8 functions/, /1 constant\b/, /skipped 1\b/, /wrote m\.lisp/]) t.regex(stderr, part);
  t.is((await space.quaffi("-cffi", "-Werror", "-wneeds-glue", "m.h")).stderr, "");
  t.regex(space.read("m.lisp"), /^;; 'left_out' is not bound: .*long double/m);
});

test("of many warnings with one code, the first few are shown and the rest are counted", async (t) => {
  const many = Array.from({ length: 40 }, (_, i) => `long double wide${i}(void);\n`).join("");
  const space = workspace(t, { "m.h": `${many}struct s;\nint rare(struct s);\n` });
  const shown = (stderr) => stderr.match(/^m\.h:.*\[needs-glue\]$/gm).length;
  const { stderr } = await space.quaffi("-cffi", "m.h");
  t.is(shown(stderr), 5);
  t.regex(stderr, /'rare' is not bound/);
  t.regex(stderr, /35 more warnings of this kind are not shown \[needs-glue\]\n {2}help: -v shows them all/);
  t.is(space.read("m.lisp").match(/^;; 'wide\d+' is not bound/gm).length, 40);
  t.is(shown((await space.quaffi("-cffi", "-v", "m.h")).stderr), 40);
  const strict = await space.run("quaffi", ["-cffi", "-Werror", "m.h"]);
  t.deepEqual([strict.status, shown(strict.stderr)], [1, 40]);
});

test("the bundled example runs", async (t) => {
  const space = workspace(t);
  const example = `${root}/examples/shapes`;
  await space.quaffi("-cffi", "-verify", "-Werror", "-outdir", ".", `${example}/shapes.i`);
  await space.buildLibrary(`${example}/shapes.c`);
  await expectLisp(t, space, ["shapes.lisp"], {
    "(list +shapes-version+ +shapes-max-corners+ (fboundp 'polygon-debug-print))": '("1.0" 8 nil)',
    [`(cffi:with-foreign-object (shape '(:struct polygon))
        (setf (cffi:foreign-slot-value shape '(:struct polygon) 'count) 0)
        (loop for (x y) in '((0d0 0d0) (0d0 3d0) (4d0 0d0)) do (polygon-add shape x y))
        (polygon-area shape))`]: "6.0d0; :+winding-clockwise+",
  });
});
