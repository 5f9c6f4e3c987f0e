// SBCL compiles a large library's functions at their first call. Nothing that a program can do may show a difference.
import test from "ava";
import { expectLisp, imageWith } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const many = (line) => Array.from({ length: 200 }, (_, n) => line(n)).join("\n");

async function largeLibrary(t, ...flags) {
  const space = workspace(t, {
    "m.h": `/** Adds one. */\n${many((n) => `int add${n}(int width);`)}\nint quick(int n);`,
    "m.c": `${many((n) => `int add${n}(int width) { return width + ${n}; }`)}\nint quick(int n) { return n; }`,
    "m.i": `%module m\n%feature("inline") quick;\n%include "m.h"\n%insert("swiglisp") %{ (cl:defun own (n) (add7 n)) %}`,
  });
  await space.quaffi("-cffi", ...flags, "m.i");
  await space.buildLibrary("m.c");
  return space;
}

const compiled = (...names) => `(mapcar #'compiled-function-p (list ${names.map((name) => `#'${name}`).join(" ")}))`;

test("a function is compiled at its first call, and behaves the same before", async (t) => {
  const space = await largeLibrary(t);
  const expectations = {
    [compiled("add1", "own", "quick")]: "(nil t t)",
    "(list (documentation 'add0 'function) (second (function-lambda-expression #'add0)))": '("Adds one." (#:width))',
    "(list (add1 1) (own 1))": "(2 8)",
    [compiled("add1", "add2", "add7")]: "(t nil t)",
    '(add3 "text")': /^error: .*"text"/s,
    // Whoever holds the function gets the compiled code too, which allocates nothing.
    [`(let ((held (fdefinition 'add4))) (funcall held 0)
       (let ((before (sb-ext:get-bytes-consed))) (dotimes (n 100000) (funcall held n)) (< (- (sb-ext:get-bytes-consed) before) 1000000)))`]:
      "t",
    "(let ((held (fdefinition 'add5))) (setf (fdefinition 'add5) #'-) (list (funcall held 1) (funcall 'add5 1)))":
      "(6 -1)",
    "(progn (eval '(defconstant width 640)) (add6 1))": "7",
    "(mapcar #'sb-thread:join-thread (loop repeat 4 collect (sb-thread:make-thread (lambda () (add8 1)))))":
      "(9 9 9 9)",
    "(progn (quaffi:compile-bindings) (list (compiled-function-p #'add199) (funcall 'add5 1)))": "(t -1)",
  };
  await expectLisp(t, space, { files: ["m.lisp"], lisp: "sbcl" }, expectations);
  await expectLisp(t, space, { files: ["m.lisp"], lisp: "sbcl", asSource: true }, { [compiled("add1")]: "(nil)" });
  await expectLisp(
    t,
    space,
    { files: ["m.lisp"], lisp: "ecl", asSource: true },
    {
      "(progn (quaffi:compile-bindings) (add9 1))": "10",
    },
  );
});

test("a program that watches macro expansion sees every definition", async (t) => {
  const space = await largeLibrary(t);
  await expectLisp(
    t,
    space,
    { files: [], lisp: "sbcl" },
    {
      [`(let* ((seen '())
             (*macroexpand-hook* (lambda (expander form environment)
                                   (when (and (consp form) (eq (first form) 'cffi:defcfun)) (pushnew form seen))
                                   (funcall expander form environment))))
        (load "m.lisp")
        (length seen))`]: "201",
    },
  );
});

test("a saved executable has everything compiled", async (t) => {
  const space = await largeLibrary(t, "-library", "./libtest.so");
  space.write({
    "save.lisp": `(load "m.lisp") (add1 1)
      (save-lisp-and-die "program" :executable t :toplevel (lambda () (print (list (compiled-function-p #'add2) (add1 1) (add2 1)))))`,
  });
  await space.mustRun("sbcl", ["--core", await imageWith(["cffi"]), "--script", "save.lisp"]);
  t.is((await space.mustRun(space.path("program"))).stdout.trim(), "(T 2 3)");
});

test("-nolazy, -swig-compat and a small library leave the file plain", async (t) => {
  for (const flags of [["-nolazy"], ["-swig-compat"], ["-only", "add1*"]])
    t.notRegex((await largeLibrary(t, ...flags)).read("m.lisp"), /lazy/);
});

test("the forms of one target among several are compiled late too", async (t) => {
  const space = workspace(t, {
    "m.h": "#include <stddef.h>\nstruct s { long n; };\nsize_t strlen(const char *);\nlong labs(long);\nint abs(int);",
  });
  const targets = ["x86_64-linux", "aarch64-linux", "x86_64-windows"].flatMap((name) => ["-target", name]);
  await space.quaffi("-cffi", "-lazy", "-package", "m", ...targets, "m.h");
  await expectLisp(
    t,
    space,
    { files: ["m.lisp"], lisp: "sbcl" },
    {
      [compiled("m:strlen", "m:abs")]: "(nil nil)",
      '(list (m:strlen "four") (m:labs -5000000000) (cffi:foreign-type-size \'(:struct m:s)))': "(4 5000000000 8)",
    },
  );
});

test("a method that is not compiled yet takes its place among the user's own", async (t) => {
  const space = workspace(t, {
    "m.h": `struct Base { int size() { return 1; } int rank() { return 5; } };
      struct Derived : Base { int size() { return 2; } };`,
  });
  await space.quaffi("-cffi", "-c++", "-lazy", "m.h");
  await space.buildLibrary("m_wrap.cxx");
  await expectLisp(
    t,
    space,
    { files: ["m.lisp", "m-clos.lisp"], lisp: "sbcl" },
    {
      "(progn (defmethod m-clos:size :around ((object m-clos:derived)) (* 10 (call-next-method))) nil)": "nil",
      "(loop repeat 2 append (mapcar #'m-clos:size (list (m-clos:make-derived) (m-clos:make-base))))": "(20 1 20 1)",
      "(length (sb-mop:generic-function-methods #'m-clos:size))": "3",
      [`(handler-bind ((warning #'muffle-warning))
       (defmethod m-clos:rank ((object m-clos:base)) :own)
       (quaffi:compile-bindings)
       (m-clos:rank (m-clos:make-base)))`]: ":own",
    },
  );
});
