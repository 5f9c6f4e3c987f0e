// Masking float traps in the ways of loading that a case does not try. test/cases/c-float-traps has the rest.
import test from "ava";
import { expectLisp, imageWith } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

async function maskedLibrary(t) {
  const space = workspace(t, {
    "m.i": '%module m\n%feature("mask-traps") is_huge;\nint is_huge(double a);\nint is_huge_unmasked(double a);\n',
    "m.c": `int is_huge(double a) { volatile long double r = 1.0L / a; return r > 1e300 && 1 / a > 1e300; }
            int is_huge_unmasked(double a) { return 1 / a > 1e300; }`,
  });
  await space.quaffi("-cffi", "-package", "m", "-library", space.path("libtest.so"), "m.i");
  await space.buildLibrary("m.c");
  return space;
}

const CALLS = "(list (m:is_huge 0d0) (handler-case (m:is_huge_unmasked 0d0) (division-by-zero () 2)))";

for (const lisp of ["sbcl", "ecl"]) {
  test(`the feature masks one function when ${lisp} loads the bindings as source`, async (t) => {
    await expectLisp(t, await maskedLibrary(t), { lisp, preload: ["m.lisp"], files: [] }, { [CALLS]: "(1 2)" });
  });
}

test("masking survives a saved image", async (t) => {
  const space = await maskedLibrary(t);
  space.write({
    "save.lisp": `(load (compile-file "m.lisp"))\n${CALLS}\n(sb-ext:save-lisp-and-die "saved.core")`,
    "run.lisp": `(princ ${CALLS})`,
  });
  await space.mustRun("sbcl", ["--core", await imageWith(["cffi"]), "--script", "save.lisp"]);
  t.is((await space.mustRun("sbcl", ["--core", "saved.core", "--script", "run.lisp"])).stdout, "(1 2)");
});

test("a backend that cannot mask a direct call says so once", async (t) => {
  const space = workspace(t, { "m.h": "int one(double a);\nint two(double a);\n" });
  const { stderr } = await space.quaffi("-uffi", "-mask-traps", "m.h");
  t.deepEqual(stderr.match(/not masked for '\w+'/g), ["not masked for 'one'"]);
});

test("the traps are masked in bindings that SBCL's interpreter has loaded", async (t) => {
  const space = workspace(t, {
    "m.h": "double ratio(double a, double b);",
    "m.c": "double ratio(double a, double b) { return a / b; }",
  });
  await space.quaffi("-cffi", "-mask-traps", "m.h");
  await space.buildLibrary("m.c");
  await expectLisp(
    t,
    space,
    { files: [], lisp: "sbcl" },
    {
      '(let ((sb-ext:*evaluator-mode* :interpret)) (load "m.lisp"))': "t",
      "(sb-ext:float-infinity-p (funcall 'ratio 1d0 0d0))": "t",
    },
  );
});
