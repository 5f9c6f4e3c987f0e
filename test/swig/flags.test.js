// SWIG's command line, as old build scripts spell it.
import test from "ava";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const defined = (text) => [...text.matchAll(/^\((?:cl:defconstant |cffi:defcfun \(")(\w+)/gm)].map(([, name]) => name);

test("-I, -D, -U, -l, -features, @file and SWIG_FEATURES reach the bindings", async (t) => {
  const space = workspace(t, {
    "m.i": `%module overridden
      %include "lib.h"
      #if defined DROPPED || !defined SWIGCFFI || !defined SWIG_CFFI || SWIG_VERSION < 0x030000
      #error wrong macros
      #endif`,
    "my headers/lib.h": `#define TOTAL (BARE + VALUED + SQUARE(3) + FROM_ENV)
      struct tight { char c; int n; } __attribute__((packed));`,
    "extra.i": "long labs(long n);",
    outer: '-cffi "-Imy headers"\n@inner',
    inner: "-DBARE -D VALUED=20 '-DSQUARE(x)=x*x' -DDROPPED -UDROPPED",
  });
  const args = ["@outer", "-D__attribute__(x)=", "-module", "m", "-lextra.i", "-features", "intern_function", "m.i"];
  await space.mustRun("quaffi", args, { env: { SWIG_FEATURES: "-DFROM_ENV=100 -Werror" } });
  await expectLisp(t, space, ["m.lisp"], {
    "(list +total+ (labs -1) (cffi:foreign-type-size '(:struct tight)))": "(130 1 5)",
  });
});

test("-o names the glue if there is one, and -outdir holds the rest", async (t) => {
  const cases = [
    [[], ["m.lisp"]],
    [["-o", "out/b.lisp"], ["out/b.lisp"]],
    [["-outdir", "out"], ["out/m.lisp"]],
    [
      ["-cwrap", "-o", "g.c", "-outdir", "out"],
      ["g.c", "out/m.lisp"],
    ],
  ];
  for (const [flags, files] of cases) {
    const space = workspace(t, { "in.i": "%module m\nint f(void);", "out/.keep": "" });
    const { stderr } = await space.quaffi("-cffi", "-v", ...flags, "in.i");
    t.deepEqual([...stderr.matchAll(/wrote (.*)/g)].map(([, path]) => path).sort(), files);
    t.true(files.every((file) => space.has(file)));
  }
});

test("-includeall binds what #include reaches, and -importall obeys its directives", async (t) => {
  const space = workspace(t, {
    "m.i": '#include "inner.h"\nint outer(void);',
    "inner.h": "#ifdef SWIG\n%ignore outer;\n#endif\nint inner(void);",
  });
  const bound = async (...flags) => {
    await space.quaffi("-cffi", ...flags, "m.i");
    return defined(space.read("m.lisp"));
  };
  t.deepEqual([await bound(), await bound("-includeall"), await bound("-importall")], [["outer"], ["inner"], []]);
});

test("flags turn errors into warnings, and warnings off or into errors", async (t) => {
  const space = workspace(t, {
    "missing.i": '%include "absent.h"\nint f(void);',
    "error.i": "#error stop\nint f(void);",
    "twice.i": "int f(void);\nlong f(int);",
  });
  const cases = [
    ["missing.i", 1, "error"],
    ["-ignoremissing missing.i", 0, "warning"],
    ["error.i", 1, "error"],
    ["-cpperraswarn error.i", 0, "warning"],
    ["-cpperraswarn -nocpperraswarn error.i", 1, "error"],
    ["-Werror twice.i", 1, "error"],
    ["-Werror -w451,302 twice.i", 0, undefined],
    ["-wredefinition twice.i", 0, undefined],
    ["-w+302 twice.i", 0, "warning"],
    ["-w302 -Wall twice.i", 0, "warning"],
  ];
  for (const [args, ...expected] of cases) {
    const { status, stderr } = await space.run("quaffi", ["-cffi", ...args.split(" ")]);
    t.deepEqual([status, /: (error|warning):/.exec(stderr)?.[1]], expected, args);
  }
});

test("-E prints the expanded input and writes nothing", async (t) => {
  const space = workspace(t, { "m.i": "%define GET(T) T get_##T(void); %enddef\nGET(int)\n%ignore x;" });
  const { stdout } = await space.quaffi("-cffi", "-E", "m.i");
  t.regex(stdout, /int get_int\(void\);\s*%ignore x;/);
  t.false(space.has("m.lisp"));
});

test("a flag with no meaning gets a note, and a mistyped one a suggestion", async (t) => {
  const space = workspace(t, { "m.i": "int f(void);", loop: "@loop" });
  const { stderr } = await space.quaffi("-cffi", "-O", "-small", "-fakeversion", "2", "m.i");
  t.deepEqual(stderr.match(/-\w+(?= has no effect)/g).sort(), ["-O", "-fakeversion", "-small"]);
  t.deepEqual(defined(space.read("m.lisp")), ["f"]);
  const refused = {
    "-inculdeall": /did you mean '-includeall'/,
    "-noswiglisp": /did you mean '-noswig-lisp'/,
    "-libary": /did you mean '-library'/,
    "@loop": /names itself/,
  };
  for (const [flag, message] of Object.entries(refused)) {
    const result = await space.run("quaffi", ["-cffi", flag, "m.i"]);
    t.is(result.status, 2);
    t.regex(result.stderr, message);
  }
});

test("-noswig-lisp drops the helpers, and keeps the user's own Lisp", async (t) => {
  const space = workspace(t, { "m.i": '%insert("swiglisp") %{ (cl:defun mine () 1) %}' });
  await space.quaffi("-cffi", "-noswig-lisp", "m.i");
  await expectLisp(t, space, ["m.lisp"], {
    "(list (mine) (fboundp 'swig-lispify) (fboundp 'defanonenum))": "(1 nil nil)",
  });
});

test("-outcurrentdir, -cppext and -noexcept are accepted", async (t) => {
  const space = workspace(t, { "sub/m.i": "int f(void);" });
  await space.quaffi("-cffi", "-cwrap", "-outcurrentdir", "-cppext", "cpp", "-noexcept", "sub/m.i");
  t.true(space.has("m.lisp") && space.has("m_wrap.c"));
});
