// C names that mean something else to Lisp.
import test from "ava";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const FILES = {
  "m.h": `
    #define LIMIT 3
    #define KEY_a 97
    #define KEY_A 65
    #define T 20
    int mix(int t, int nil, int pi, int limit, int n, int N);
    int list(int x);
    int Open(void);
    int OPEN(void);
    struct sized { int x, X, t; };
    enum letter { Aa, AA, NIL };
    extern int count;\n`,
  "m.c": `
    int mix(int a, int b, int c, int d, int e, int f) { return ((((a * 10 + b) * 10 + c) * 10 + d) * 10 + e) * 10 + f; }
    int list(int x) { return -x; }
    int Open(void) { return 1; }
    int OPEN(void) { return 2; }
    int count = 8;\n`,
};

for (const [where, flags, p] of [
  ["in a package that uses COMMON-LISP", [], ""],
  ["in a package of their own", ["-package", "m"], "m:"],
]) {
  test(`awkward names work ${where}`, async (t) => {
    const space = workspace(t, FILES);
    await Promise.all([space.quaffi("-cffi", "-Werror", ...flags, "m.h"), space.buildLibrary("m.c")]);
    await expectLisp(t, space, ["m.lisp", "m.lisp"], {
      [`(${p}mix 1 2 3 4 5 6)`]: "123456",
      [`(cl:list (${p}list 4) ${p}count ${p}t ${p}limit)`]: "(-4 8 20 3)",
      [`(cl:list ${p}|KEY_a| ${p}key_a (${p}|Open|) (${p}open))`]: "(97 65 1 2)",
      [`(loop for s in '(${p}|x| ${p}x ${p}t) collect (cffi:foreign-slot-offset '(:struct ${p}sized) s))`]: "(0 4 8)",
      [`(loop for k in '(:|Aa| :aa :nil) collect (cffi:foreign-enum-value '${p}letter k))`]: "(0 1 2)",
    });
  });
}

test("a name that would read as a number is a symbol", async (t) => {
  const space = workspace(t, {
    "m.i": '%module m\n%rename("1e5") BIG;\n%rename("12") DOZEN;\n#define BIG 7\n#define DOZEN 8\n',
    "n.i": '%module n\n%feature("intern_function", "1");\nenum size { _1, _2d0 };\nstruct v { int _3, _4; };\n',
  });
  await space.quaffi("-cffi", "-Werror", "-noswig-lisp", "m.i");
  await space.quaffi("-cffi", "-Werror", "n.i");
  await expectLisp(t, space, ["m.lisp", "n.lisp"], {
    "(list |1E5| |12|)": "(7 8)",
    "(mapcar #'keywordp (cffi:foreign-enum-keyword-list 'size))": "(t t)",
    "(mapcar #'symbolp (cffi:foreign-slot-names '(:struct v)))": "(t t)",
  });
});

test("no definition replaces another when lispifying or a made-up name brings them together", async (t) => {
  const space = workspace(t, {
    "m.i": `%module m
      %feature("intern_function", "1");
      int get_size(void);
      int getSize(void);
      struct flag { unsigned on : 1; };
      int flag_on(void);\n`,
    "m.c": "int get_size(void) { return 1; }\nint getSize(void) { return 2; }\nint flag_on(void) { return 3; }\n",
  });
  const [{ stderr }] = await Promise.all([space.quaffi("-cffi", "m.i"), space.buildLibrary("m.c")]);
  t.regex(stderr, /'getSize' would have the same Lisp name as 'get_size', and is bound as 'getSize_2'/);
  t.regex(stderr, /is bound as 'flag_on_2'/);
  await expectLisp(t, space, ["m.lisp"], {
    "(list (get-size) (get-size-2) (flag-on))": "(1 2 3)",
    "(cffi:with-foreign-object (p :int) (setf (cffi:mem-ref p :int) 1) (flag-on-2 p))": "1",
  });
});
