// SBCL compiles each form of a source file by itself, so a use ahead of a definition warns there and not in compile-file.
import test from "ava";
import { caseFiles } from "../support/cases.js";
import { linesOf, wordsOf } from "../support/folders.js";
import { evaluate } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

for (const name of [
  "cxx-overloads",
  "cxx-standard-types",
  "cxx-directors",
  "cxx-lifetimes",
  "cxx-conversions-and-boxes",
]) {
  test(`the bindings of ${name} load as source with no warning`, async (t) => {
    const files = caseFiles(name);
    const space = workspace(t, files);
    await space.quaffi("-nocheck", ...wordsOf(linesOf(files.flags)[0]));
    await space.mustRun("g++", ["-std=c++17", "-w", "-shared", "-fPIC", "m_wrap.cxx", "-o", "libtest.so"]);
    const load = `(let ((said '()))
      (handler-bind ((warning (lambda (w) (unless (typep w sb-ext:*muffled-warnings*) (push (princ-to-string w) said)))))
        (load "m.lisp")
        (load "m-clos.lisp"))
      said)`;
    const { values } = await evaluate(space, { files: [], forms: [load], lisp: "sbcl" });
    t.deepEqual(values, ["nil"]);
  });
}
