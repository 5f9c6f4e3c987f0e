// The Allegro CL backend. Allegro is proprietary, so these run in SBCL on the stand-in in support/allegro.lisp.
import test from "ava";
import { DIALECTS } from "../support/dialects.js";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const { flags, options } = DIALECTS["the Allegro stand-in"];
// SBCL warns of each symbol that a header declares and its library lacks, and of stars on a constant.
const allowedWarnings = /usual naming convention|Undefined alien: "sqlite3_/;

test("zlib gives a buffer back, and SQLite runs a query, with no glue", async (t) => {
  const space = workspace(t, {
    "libs.i": `%module libs
      %include <typemaps.i>
      %apply int *INOUT { uLongf *destLen };
      %apply int *OUTPUT { sqlite3 **ppDb, sqlite3_stmt **ppStmt, const char **pzTail };
      %include <zlib.h>
      %include <sqlite3.h>`,
    "empty.c": "int unused;",
  });
  await space.quaffi(...flags, "-nocwrap", "libs.i");
  t.false(space.has("libs_wrap.c"));
  await space.buildLibrary("empty.c", "-Wl,--no-as-needed", "-lz", "-lsqlite3");
  await expectLisp(
    t,
    space,
    { ...options, allowedWarnings, files: ["libs.cl"] },
    {
      [`(flet ((bytes (count value) (make-array count :element-type '(unsigned-byte 8) :initial-element value)))
        (let ((packed (bytes 200 0)) (plain (bytes 2000 0)))
          (multiple-value-bind (status size) (libs:compress packed 200 (bytes 1000 7) 1000)
            (list status (< size 50) (multiple-value-list (libs:uncompress plain 2000 packed size)) (count 7 plain)))))`]:
        "(0 t (0 1000) 1000)",
      [`(let ((statement (nth-value 1 (libs:sqlite3_prepare_v2 (nth-value 1 (libs:sqlite3_open ":memory:")) "select 6 * 7" -1))))
        (list (type-of statement) (libs:sqlite3_step statement) (libs:sqlite3_column_int statement 0)))`]:
        "(libs:sqlite3_stmt 100 42)",
    },
  );
});
