// The UFFI backend, run in SBCL on UFFI itself and on CFFI's imitation of it.
import test from "ava";
import { buildLibrary, COMMON, FLAT_CXX, LIBRARY } from "../support/dialect-library.js";
import { DIALECTS } from "../support/dialects.js";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

for (const title of ["UFFI", "cffi-uffi-compat"]) {
  const { flags, options } = DIALECTS[title];
  // SBCL warns of each symbol that a header declares and its library lacks, and of stars on a constant.
  const allowedWarnings = /bare references to struct types|usual naming convention|Undefined alien: "(absent|sqlite3_)/;

  test(`a C library is called through ${title}`, async (t) => {
    const space = workspace(t, LIBRARY);
    t.deepEqual(await buildLibrary(space, flags), ["sum"]);
    await expectLisp(
      t,
      space,
      { ...options, allowedWarnings, files: ["m.cl"] },
      {
        ...COMMON,
        "(list m:level#HIGH (uffi:size-of-foreign-type 'm:level) (uffi:size-of-foreign-type 'm:port))": "(7 4 2)",
        '(uffi:with-cstring (s "x") (uffi:convert-from-cstring (m:echo s)))': '"echo"',
        "(values (uffi:convert-from-foreign-string m:motto))": '"exact"',
        "(values (uffi:convert-from-foreign-string (m:name_of 1)))": '"one"',
        "(uffi:null-pointer-p (m:name_of 0))": "t",
        "(list (uffi:deref-array m:table '(:array :short) 2) (uffi:deref-array m:open_ended '(:array :char) 2))":
          "(3 99)",
        "(uffi:get-slot-value (uffi:get-slot-value (m:chain) 'm:node 'm:next) 'm:node 'm:value)": "2",
        [`(uffi:with-foreign-object (result 'm:point_s)
          (m:scaled (m:origin) 2 result)
          (uffi:get-slot-value result 'm:point_s 'm:y))`]: "3.0d0",
        "(list (m:flags_level_get (m:some_flags)) (m:tight_i_get (m:some_tight)))": "(-3 77)",
        "(m:apply_hook m:NO_HOOK 5)": "-1",
      },
    );
  });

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

test("C++ is called by its flat names, and its exceptions are conditions", async (t) => {
  const space = workspace(t, FLAT_CXX.files);
  await space.quaffi("-uffi", "-c++", "m.i");
  await space.buildLibrary("m_wrap.cxx");
  await expectLisp(t, space, { ...DIALECTS.UFFI.options, files: ["m.cl"] }, FLAT_CXX.expected);
});

test("the user's function makes the names, and ffitype gives a type", async (t) => {
  const space = workspace(t, {
    "own.i": `%module own
      %insert("lisphead") %{
      (eval-when (:compile-toplevel :load-toplevel :execute)
        (defun marked (id &key type)
          (intern (format nil (ecase type (:constant "+~:@(~A~)+") ((:operator :type :slot) "~:@(~A~)")) id))))
      %}
      %typemap(ffitype) const void *text ":cstring";
      #define LIMIT 4
      enum side { LEFT, RIGHT };
      struct list { int length; };
      int abs(int n);
      unsigned long strlen(const void *text);`,
  });
  await space.quaffi("-uffi", "-Werror", "-identifier-converter", "marked", "own.i");
  await expectLisp(
    t,
    space,
    { ...DIALECTS.UFFI.options, files: ["own.cl"] },
    {
      '(list own:+limit+ own:+right+ own:side#+right+ (own:abs -2) (own:strlen "four"))': "(4 1 1 2 4)",
      "(list (eq 'own:abs 'abs) (abs -1.5) (uffi:size-of-foreign-type 'own:list))": "(nil 1.5 4)",
    },
  );
  const { status, stderr } = await space.run("quaffi", ["-uffi", "-identifier-converter", "(oops", "own.i"]);
  t.is(status, 2);
  t.regex(stderr, /is not a Lisp symbol/);
});
