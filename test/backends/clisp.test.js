// The CLISP backend, run in CLISP.
import test from "ava";
import { DIALECTS } from "../support/dialects.js";
import { evaluate, expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const { flags, options } = DIALECTS.CLISP;

test("a library that cannot be opened stops the loading", async (t) => {
  const space = workspace(t, { "a.h": "extern int f(void);" });
  await space.quaffi("-clisp", "-library", "./none.so", "a.h");
  await t.throwsAsync(evaluate(space, { ...options, files: ["a.lisp"] }), { message: /none\.so/ });
});

test("-extern-all is suggested when nothing is extern", async (t) => {
  const { stderr } = await workspace(t, { "a.h": "int f(void);" }).quaffi("-clisp", "a.h");
  t.regex(stderr, /a\.h:1:\d+: warning: no function or variable is declared extern.*help: -extern-all/s);
});

test("zlib gives a buffer back, and SQLite runs a query", async (t) => {
  const space = workspace(t, {
    "libs.i": `%module libs
      %include <typemaps.i>
      %apply int *INOUT { uLongf *destLen };
      %apply int *OUTPUT { sqlite3 **ppDb };
      %include <zlib.h>
      %include <sqlite3.h>`,
  });
  await space.quaffi(...flags, "-raw-pointers", "-library", "z", "-pkg-config", "sqlite3", "libs.i");
  await expectLisp(
    t,
    space,
    { ...options, files: ["libs.lisp"] },
    {
      [`(let ((text (ffi:allocate-deep 'ffi:uint8 (make-array 1000 :initial-element 7) :count 1000))
            (packed (ffi:allocate-shallow 'ffi:uint8 :count 200))
            (plain (ffi:allocate-shallow 'ffi:uint8 :count 2000)))
        (multiple-value-bind (status size) (libs:compress packed 200 text 1000)
          (list status (< size 50) (multiple-value-list (libs:uncompress plain 2000 packed size))
                (ffi:memory-as plain 'ffi:uint8 999))))`]: "(0 t (0 1000) 7)",
      [`(let ((db (nth-value 1 (libs:sqlite3_open ":memory:"))) (rows '()))
        (libs:sqlite3_exec db "select 6 * 7"
                           (lambda (data count values names) (push (ffi:memory-as values 'ffi:c-string) rows) 0)
                           nil nil)
        rows)`]: '("42")',
    },
  );
});
