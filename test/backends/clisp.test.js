// The CLISP backend, run in CLISP.
import test from "ava";
import { buildLibrary, COMMON, FLAT_CXX, LIBRARY } from "../support/dialect-library.js";
import { DIALECTS } from "../support/dialects.js";
import { evaluate, expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const { flags, options } = DIALECTS.CLISP;

test("a C library is called, with glue for what CLISP cannot reach", async (t) => {
  const space = workspace(t, LIBRARY);
  t.deepEqual(await buildLibrary(space, [...flags, "-library", space.path("libtest.so")]), ["TINY", "sum"]);
  await expectLisp(
    t,
    space,
    { ...options, files: ["m.lisp"] },
    {
      ...COMMON,
      "(m:next_char #\\a)": "#\\b",
      "(m:next_char (code-char 200))": /cannot be represented/,
      '(list (m:echo "x") (m:echo nil) m:motto m:table)': '("echo" nil "exact" #(1 2 3))',
      "(list (m:name_of 1) (m:name_of 0))": '("one" nil)',
      "(ffi:memory-as (ffi:c-var-address m:open_ended) 'ffi:uint8 2)": "99",
      "m:absent_variable": /^error: .*absent_variable/,
      "(list (ffi:enum-from-value 'm:level 7) (ffi:sizeof 'm:port))": "(m:high 2)",
      "(m:point_s-y (ffi:foreign-value (m:origin)))": "1.5d0",
      "(m:node-value (ffi:foreign-value (m:node-next (ffi:foreign-value (m:chain)))))": "2",
      [`(ffi:with-foreign-object (result 'm:point)
        (m:scaled (m:origin) 2 result)
        (m:point_s-x (ffi:foreign-value result)))`]: "6",
      [`(let ((f (m:some_flags)))
        (list (m:flags_level_get f) (setf (m:flags_level_get f) 9) (m:flags_level_get f) (m:flags_on_get f)
              (ffi:with-c-place (v f) (ffi:slot (ffi:slot v 'm:anonymous_1) 'm:part))))`]: "(-3 9 9 1 #\\A)",
      "(m:tight_i_get (m:some_tight))": "77",
      "(list (m:apply_hook (lambda (n) (* n n)) 5) (ffi:foreign-address-unsigned m:NO_HOOK))": `(25 ${2n ** 64n - 1n})`,
    },
  );
});

test("pointers are copied unless they are raw, and the library can be the user's or the default", async (t) => {
  const space = workspace(t, {
    "lib.c": `int corner(int grid[2][3]) { return grid[1][2]; }
      int deep(int **p) { return **p; }
      void fill(char *text, int *n) { text[0] = 'z'; *n = 4; }`,
    "own.i": `%module own
      %insert("lisphead") %{ (defconstant +library-name+ "./libtest.so") %}
      %feature("raw-pointers") fill;
      extern "C" { int corner(int grid[2][3]); int deep(int **p); void fill(char *text, int *n); }
      int quiet(void);`,
    "libc.i": `%module libc
      %newobject strdup;
      %typemap(ffitype) void (*handler)(int) "ffi:c-pointer";
      extern char *strdup(const char *text);
      extern void (*signal(int number, void (*handler)(int)))(int);
      #define SIG_IGN ((void (*)(int))1)
      struct tree { int p; };
      struct c { int pointer; };`,
  });
  await space.buildLibrary("lib.c");
  t.regex((await space.quaffi("-clisp", "own.i")).stderr, /note: only what is declared extern .* 1 declaration/);
  await space.quaffi("-clisp", "-Werror", "libc.i");
  await expectLisp(
    t,
    space,
    { ...options, files: ["own.lisp", "libc.lisp"] },
    {
      '(list (own:corner #2a((1 2 3) (4 5 6))) (own:deep 8) (find-symbol "QUIET" :own))': "(6 8 nil)",
      [`(ffi:with-foreign-object (text '(ffi:c-array-max character 4) "abc")
        (ffi:with-foreign-object (n 'ffi:int)
          (own:fill text n)
          (list (ffi:foreign-value text) (ffi:foreign-value n))))`]: '("zbc" 4)',
      "(progn (libc:signal 12 libc:SIG_IGN) (ffi:foreign-address-unsigned (libc:signal 12 nil)))": "1",
      '(list libc::+library-name+ (libc:strdup "copy"))': '(:default "copy")',
      "(list (libc:tree-p (libc:make-tree :p 1)) (libc:c-pointer (libc:make-c :pointer 2)) (copy-tree '(3)))":
        "(1 2 (3))",
    },
  );
});

test("C++ is called by its flat names, and its exceptions are conditions", async (t) => {
  const space = workspace(t, FLAT_CXX.files);
  await space.quaffi(...flags, "-c++", "-library", space.path("libtest.so"), "m.i");
  await space.buildLibrary("m_wrap.cxx");
  await expectLisp(t, space, { ...options, files: ["m.lisp"] }, FLAT_CXX.expected);
});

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
