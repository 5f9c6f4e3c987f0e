// The UFFI backend, run in SBCL on UFFI itself and on CFFI's imitation of it.
import test from "ava";
import { DIALECTS } from "../support/dialects.js";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

for (const title of ["UFFI", "cffi-uffi-compat"]) {
  const { flags, options } = DIALECTS[title];
  // SBCL warns of each symbol that a header declares and its library lacks, and of stars on a constant.
  const allowedWarnings = /bare references to struct types|usual naming convention|Undefined alien: "sqlite3_/;

  test(`zlib gives a buffer back, and SQLite runs a query, through ${title}`, async (t) => {
    const space = workspace(t, {
      "libs.i": `%module libs
        %include <typemaps.i>
        %apply int *INOUT { uLongf *destLen };
        %apply int *OUTPUT { sqlite3 **ppDb, sqlite3_stmt **ppStmt, const char **pzTail };
        %include <zlib.h>
        %include <sqlite3.h>`,
    });
    await space.quaffi(...flags, "-identifier-converter", "lispify", "-library", "z", "-library", "sqlite3", "libs.i");
    await expectLisp(
      t,
      space,
      { ...options, allowedWarnings, files: ["libs.cl"] },
      {
        [`(let ((text (uffi:convert-to-foreign-string (make-string 1000 :initial-element #\\q)))
              (packed (uffi:allocate-foreign-string 200))
              (plain (uffi:allocate-foreign-string 2000)))
          (multiple-value-bind (status size) (libs:compress packed 200 text 1001)
            (list status (< size 50) (multiple-value-list (libs:uncompress plain 2000 packed size))
                  (count #\\q (uffi:convert-from-foreign-string plain)))))`]: "(0 t (0 1001) 1000)",
        [`(uffi:with-cstrings ((file ":memory:") (query "select 6 * 7"))
          (let ((statement (nth-value 1 (libs:sqlite3-prepare-v2 (nth-value 1 (libs:sqlite3-open file)) query -1))))
            (list (= (libs:sqlite3-step statement) libs:*sqlite-row*) (libs:sqlite3-column-int statement 0))))`]:
          "(t 42)",
      },
    );
  });
}

test("an identifier converter has to be a Lisp symbol", async (t) => {
  const space = workspace(t, { "m.h": "int abs(int n);" });
  const { status, stderr } = await space.run("quaffi", ["-uffi", "-identifier-converter", "(oops", "m.h"]);
  t.is(status, 2);
  t.regex(stderr, /is not a Lisp symbol/);
});
