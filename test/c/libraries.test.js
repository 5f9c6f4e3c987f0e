// The flags that pkg-config gives, and the ways to name a library.
import { renameSync, symlinkSync } from "node:fs";
import test from "ava";
import { DIALECTS } from "../support/dialects.js";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

/** Runs the driver for a package with these flags, in which "@" stands for the workspace's folder. */
function withPackage(space, { cflags = "", libs = "" }, ...args) {
  const text = `Name: dial\nDescription: a dial\nVersion: 1\nCflags: ${cflags}\nLibs: ${libs}\n`;
  space.write({ "dial.pc": text.replaceAll("@", space.dir) });
  return space.mustRun("quaffi", ["-pkg-config", "dial", ...args], { env: { PKG_CONFIG_PATH: space.dir } });
}

/** A workspace with lib/libdial.so.2, which the loader does not find by itself. */
async function withLibrary(t) {
  const space = workspace(t, { "dial.h": "int dial(void);\n", "lib/dial.c": "int dial(void) { return 9; }\n" });
  await space.mustRun("gcc", ["-shared", "-fPIC", "-Wl,-soname,libdial.so.2", "lib/dial.c", "-o", "lib/libdial.so.2"]);
  symlinkSync("libdial.so.2", space.path("lib/libdial.so"));
  return space;
}

test("the compiler flags of a package are followed, in the bindings and in the glue", async (t) => {
  const space = workspace(t, {
    "inc/first.h": "typedef short notch;\n",
    "late/late.h": "#define LATE 5\n",
    "dial.h": `#include <late.h>
      enum way { UP, DOWN = 200 };
      struct dial { enum way way; char mark; notch at; };
      #if defined GONE || !defined BACK
      #error the order of -D and -U is lost
      #endif
      #define SIZES (sizeof(struct dial) * 10 + LATE)
      #define HIGH '\\xff'
      static inline notch turn(enum way way) { return way + BACK; }\n`,
  });
  const cflags =
    "-I@/inc -idirafter @/late -include first.h -DGONE -UBACK -Wp,-UGONE -DBACK=1 -fshort-enums -funsigned-char";
  await withPackage(space, { cflags: `${cflags} -Wall -O2` }, "-cffi", "-cwrap", "-verify", "-Werror", "dial.h");
  await space.buildLibrary(...cflags.replaceAll("@", ".").split(" "), "dial_wrap.c");
  await expectLisp(t, space, ["dial.lisp"], {
    "(list sizes high (turn :down) (cffi:foreign-type-size '(:struct dial)))": "(45 255 201 4)",
  });
});

test("a flag that is not followed gets a warning", async (t) => {
  const space = workspace(t, { "dial.h": "int dial(void);\n", "lib/libdial.a": "!<arch>\n" });
  const cases = [
    [{ cflags: "-fpack-struct=2" }, /warning: pkg-config gives '-fpack-struct=2'/],
    [{ cflags: "-march=no-such-machine" }, /warning: pkg-config gives '-march=no-such-machine'/],
    [{ libs: "-Wl,--wrap=dial" }, /warning: pkg-config gives the linker '--wrap=dial'/],
    [{ libs: "-L@/lib -ldial" }, /warning: pkg-config gives the static library '.*libdial\.a'/],
    [
      { cflags: "-std=c++17 -fPIC", libs: "-Wl,--as-needed -Wl,-z,now -pthread -lm -L@/lib -ldial" },
      /^quaffi: note: .*\n.*\n$/,
    ],
  ];
  for (const [flags, said] of cases) t.regex((await withPackage(space, flags, "-cffi", "dial.h")).stderr, said);
});

test("each way in which a package names its library loads it", async (t) => {
  const space = await withLibrary(t);
  space.write({ "lib/libscript.so": "/* a script */ INPUT(libdial.so.2 -lm)\n" });
  for (const libs of ["@/lib/libdial.so", "-L@/lib -l:libdial.so.2", "-Wl,-rpath,@/lib -ldial", "-L@/lib -lscript"]) {
    await withPackage(space, { libs }, "-cffi", "-Werror", "dial.h");
    await expectLisp(t, space, ["dial.lisp"], { "(dial)": "9" });
  }
  renameSync(space.path("lib"), space.path("moved"));
  await expectLisp(
    t,
    space,
    { files: ["dial.lisp"], env: { LD_LIBRARY_PATH: space.path("moved") } },
    { "(dial)": "9" },
  );
});

const { "the Allegro stand-in": allegro, ...REAL_DIALECTS } = DIALECTS;
const BACKENDS = { CFFI: { flags: ["-cffi", "-package", "dial"], extension: "lisp", options: {} }, ...REAL_DIALECTS };

for (const [name, { flags, extension, options }] of Object.entries(BACKENDS)) {
  test(`${name} loads a linker script's library, and one that the loader would not find`, async (t) => {
    const space = await withLibrary(t);
    space.write({ "dial.h": "int dial(void);\ndouble cbrt(double x);\n" });
    await withPackage(space, { libs: "-L@/lib -ldial" }, ...flags, "-library", "m", "-library", "pthread", "dial.h");
    const checks = { "(values (dial::dial))": "9", "(round (dial::cbrt 64d0))": "4; 0.0d0" };
    await expectLisp(t, space, { ...options, files: [`dial.${extension}`] }, checks);
  });
}

// Only Allegro's own LOAD takes :FOREIGN, so the stand-in cannot run this.
test("the bindings for Allegro name the same files", async (t) => {
  const space = await withLibrary(t);
  await withPackage(space, { libs: "-L@/lib -ldial" }, ...allegro.flags, "-library", "m", "dial.h");
  t.regex(space.read("dial.cl"), /probe-file "[^"]*lib\/libdial\.so\.2"[\s\S]*\(cl:load "libm\.so\.6" :foreign/);
});

test("a system loads them too", async (t) => {
  const space = await withLibrary(t);
  space.write({
    "lib/libscript.so": "GROUP ( libdial.so.2 AS_NEEDED ( libabsent.so.1 ) )\n",
    "dial.h": "int dial(void);\ndouble cbrt(double x);\n",
  });
  await space.quaffi("-cffi", "-asdf", "-outdir", "lisp", "-library", "m", "-library", "lib/libscript.so", "dial.h");
  const env = { ASDF_OUTPUT_TRANSLATIONS: `${space.dir}/:${space.path("built")}/:` };
  await expectLisp(
    t,
    space,
    { files: [], env },
    {
      '(progn (asdf:load-asd (truename "lisp/dial.asd")) (asdf:load-system "dial") nil)': "nil",
      "(list (dial:dial) (dial:cbrt 64d0))": "(9 4.0d0)",
    },
  );
});

test("ECL finds a library by a relative path, and frees a %newobject string with C's free", async (t) => {
  const space = workspace(t, {
    "m.i": "%module m\n%newobject greeting;\nchar *greeting(void);\n",
    "m.c": '#include <string.h>\nchar *greeting(void) { return strdup("hello"); }\n',
  });
  await space.mustRun("gcc", ["-shared", "-fPIC", "m.c", "-o", "libgreet.so"]);
  await space.quaffi("-cffi", "-library", "./libgreet.so", "m.i");
  for (const asSource of [true, false])
    await expectLisp(t, space, { lisp: "ecl", asSource, files: ["m.lisp"] }, { "(greeting)": '"hello"' });
});
