// Real libraries, bound from their installed headers and called.
import test from "ava";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

test("zlib compresses a buffer and gives it back", async (t) => {
  const space = workspace(t);
  await space.quaffi("-cffi", "-module", "z", "-package", "z", "-library", "libz.so.1", "-verify", "-Werror", "zlib.h");
  await expectLisp(t, space, ["z.lisp"], {
    "(string= (z:zlibVersion) z:ZLIB_VERSION)": "t",
    [`(cffi:with-foreign-objects ((packed :uint8 200) (plain :uint8 2000) (packed-size :ulong) (plain-size :ulong))
        (setf (cffi:mem-ref packed-size :ulong) 200 (cffi:mem-ref plain-size :ulong) 2000)
        (cffi:with-foreign-string (text (make-string 1000 :initial-element #\\q))
          (list (z:compress packed packed-size text 1001)
                (z:uncompress plain plain-size packed (cffi:mem-ref packed-size :ulong))
                (count #\\q (cffi:foreign-string-to-lisp plain)))))`]: "(0 0 1000)",
  });
});

test("SQLite runs a query and calls back, with its flags and library from pkg-config", async (t) => {
  const space = workspace(t);
  await space.quaffi("-cffi", "-module", "db", "-package", "db", "-pkg-config", "sqlite3", "-verify", "sqlite3.h");
  await expectLisp(t, space, ["db.lisp"], {
    "(defvar *rows* '())": "*rows*",
    [`(db:define_sqlite3_callback on-row (data count values names)
        (declare (ignore data names))
        (push (loop for i below count collect (cffi:mem-aref values :string i)) *rows*)
        0)`]: "on-row",
    [`(cffi:with-foreign-object (handle :pointer)
        (db:sqlite3_open ":memory:" handle)
        (db:sqlite3_exec (cffi:mem-ref handle :pointer) "select 6 * 7, 'x'" (cffi:callback on-row)
                         (cffi:null-pointer) (cffi:null-pointer)))`]: "0",
    "*rows*": '(("42" "x"))',
    "(cffi:pointer-address db:SQLITE_TRANSIENT)": String(2n ** 64n - 1n),
  });
});
