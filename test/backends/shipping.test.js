// Systems on the machines of their users: beside other systems, with prebuilt glue, and in a saved executable.
import { rmSync, statSync } from "node:fs";
import test from "ava";
import { project } from "../support/installed.js";
import { expectLisp, loadSystem, saveExecutable } from "../support/lisp.js";

const edition = (number) => `static inline int edition(void) { return ${number}; }\n`;

test("two systems that wrap one name each call their own, and the glue keeps the plain symbol", async (t) => {
  const space = project(t, { "early.h": edition(1), "late.h": edition(2) });
  await space.mustSh(`quaffi -cffi -asdf -cwrap early.h; quaffi -cffi -asdf -cwrap late.h
    for cc in gcc clang x86_64-w64-mingw32-gcc; do $cc -std=c99 -pedantic -Wall -Wextra -Werror -c early_wrap.c; done`);
  await expectLisp(t, space, [], {
    [loadSystem(".", "early")]: "nil",
    [loadSystem(".", "late")]: "nil",
    '(list (early:edition) (late:edition) (cffi:foreign-funcall "_wrap_edition" :int))': "(1 2 1)",
  });
});

test("the second name of a wrapper is exported on macOS and Windows too", async (t) => {
  const space = project(t, { "m.h": edition(1), "stdlib.h": "", "string.h": "" });
  await space.quaffi("-cffi", "-asdf", "-cwrap", "-nocheck", "m.h");
  for (const triple of ["arm64-apple-macos11", "x86_64-pc-windows-msvc", "x86_64-w64-mingw32"]) {
    const compile = ["clang", `--target=${triple}`, "-nostdlibinc -I. -Wall -Werror"].join(" ");
    const assembly = await space.mustSh(`${compile} -c m_wrap.c; ${compile} -S m_wrap.c -o -`);
    t.regex(assembly, /(\.globl\s+_|export:"?)_wrap_m__call_edition\b/, triple);
  }
});

test("glue is compiled only where none is prebuilt, and one for other bindings is refused", async (t) => {
  const space = project(t, { "ready.h": edition(1), "foreign.h": edition(2), "stale.h": edition(3) });
  await space.mustSh(`mkdir -p prebuilt/x86_64-linux prebuilt/arm64-macos
    for name in ready foreign stale; do quaffi -cffi -asdf -cwrap -nocheck $name.h; done
    for name in ready stale; do cc -shared -fPIC \${name}_wrap.c -o prebuilt/x86_64-linux/\${name}_wrap.so; done
    touch prebuilt/arm64-macos/foreign_wrap.so
    echo 'static inline int later(void) { return 4; }' >>stale.h; quaffi -cffi -asdf -cwrap -nocheck stale.h
    rm ready.h`);
  await expectLisp(t, space, [], {
    [loadSystem(".", "ready")]: "nil",
    [loadSystem(".", "foreign")]: "nil",
    "(list (ready:edition) (foreign:edition))": "(1 2)",
    [loadSystem(".", "stale")]: /^error: .*stale_wrap.so was built for another version of these bindings/,
  });
  t.deepEqual([space.has("cache/ready_wrap.so"), space.has("cache/foreign_wrap.so")], [false, true]);

  const compiledAt = () => statSync(space.path("cache/ready.fasl")).mtimeMs;
  const before = compiledAt();
  await expectLisp(t, space, [], { [loadSystem(".", "ready")]: "nil" });
  t.is(compiledAt(), before);
});

test("an executable finds its library beside it, calls through libffi again, and names a library that is gone", async (t) => {
  const space = project(t, {
    "made/m.h": "struct pair { long a; double b; };\nstruct pair twice(struct pair pair);\n",
    "made/m.c": '#include "m.h"\nstruct pair twice(struct pair p) { p.a *= 2; p.b *= 2; return p; }\n',
  });
  await space.mustSh(`cc -shared -fPIC made/m.c -o made/libpair.so
    quaffi -cffi -outdir made -library made/libpair.so -library libffi.so.8 made/m.h`);
  const before = await saveExecutable(space, [
    '(load "made/m.lisp")',
    "(defun main () (write-line (princ-to-string (twice '(a 1 b 2d0)))))",
    "(main)",
  ]);
  t.is(before, "(A 2 B 4.0d0)\n");
  t.is(await space.mustSh("rm -r made; mv app 'new [1]'; ln -s 'new [1]/app' link; cd /; $OLDPWD/link"), before);

  rmSync(space.path("new [1]/libpair.so"));
  const { status, stderr } = await space.sh("./link");
  t.not(status, 0);
  t.regex(stderr, /needs the shared library libpair\.so\. Put it in .*new \[1\]/);
});
