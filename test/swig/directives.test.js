// The directives that add code and declarations, and the loose spellings of old interface files.
import test from "ava";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

async function withGlue(t, files, ...sources) {
  const space = workspace(t, files);
  await space.quaffi("-cffi", "-cwrap", "-Werror", "m.i");
  await space.buildLibrary("m_wrap.c", ...sources);
  return space;
}

test("%insert reaches each section, in the section's place", async (t) => {
  const space = await withGlue(t, {
    "m.i": `%insert("init") %{ started = in_wrapper(); %}
      %init { started += 1; }
      %wrapper %{ static int in_wrapper(void) { return in_header() * 2; } %}
      %insert(header) %{ static int in_header(void) { return in_runtime() * 3; } %}
      %runtime %{ SWIGINTERN int in_runtime(void) { return AT_THE_TOP; } %}
      %begin %{
      #ifndef SWIGEXPORT
      #define AT_THE_TOP 5
      #endif
      %}
      %inline %{ int started; %}
      %insert("header") "part.c"
      %insert ( "swiglisp" )
      %{ (cl:defparameter *order* (cl:list *head*)) %}
      #define LATER 1
      %insert(swiglisp) %{ (cl:defparameter *after* LATER) %};
      %insert("lisphead") "head.lisp"
      %module m`,
    "part.c": "EXPORT int from_file(void) { return 6; }\nSWIGEXPORT int also(void) { return 7; }\n",
    "head.lisp": '(cl:defparameter *head* "50% /* kept */")\n',
  });
  t.regex(space.read("m.lisp"), /\*order\*.*defconstant LATER.*\*after\*/s);
  await expectLisp(t, space, ["m.lisp"], {
    "(list started *order* *after*)": '(31 ("50% /* kept */") 1)',
    '(list (cffi:foreign-funcall "from_file" :int) (cffi:foreign-funcall "also" :int))': "(6 7)",
  });
});

test("%define, %inline, %constant, %callback and %import", async (t) => {
  const space = await withGlue(t, {
    "base.i": `%module base
      %insert("lisphead") %{ (cl:error "an import writes nothing") %}
      %rename(renamed_by_import) later;
      #define BASE 20
      typedef unsigned char byte;
      int not_bound(void);`,
    "m.i": `%module m
      %import(module="base") "base.i"
      %{
      typedef unsigned char byte;
      #define ONLY_IN_GLUE 12
      static int computed(void) { return 13; }
      %}
      %define SCALER(TYPE, NAME, FACTOR...)
      %constant const char *NAME##_label = #TYPE " by " \`FACTOR\`;
      %inline %{ TYPE scale_##NAME(TYPE x) { return x * (FACTOR); } %}
      %enddef
      SCALER(double, half, 0.5)
      %define %both(A, B)
      #if defined(SWIG) \\\\
          && A < B
      %constant int ORDERED = A;
      #endif
      %enddef
      %both(1, 2)
      %define NO_CONSTANT 3 %enddef
      %constant UNTYPED = BASE + NO_CONSTANT;
      %constant float NARROW = 1;
      %constant byte WRAPPED = 257;
      %constant int CHAINED = UNTYPED * 2;
      %constant int ONLY_IN_GLUE;
      %constant int AT_RUN_TIME = computed();
      %callback("%(upper)s_CB");
      %inline { int add(int a, int b) { return a + b; } }
      %nocallback;
      %constant int (*ADDER)(int, int) = add;
      %inline %{
      int fold(int (*f)(int, int)) { return f(3, 4); }
      static byte later(int n) { return n; }
      %}`,
  });
  await expectLisp(t, space, ["m.lisp"], {
    "(list (scale_half 3d0) half_label ORDERED)": '(1.5d0 "double by 0.5" 1)',
    "(list UNTYPED NARROW WRAPPED CHAINED ONLY_IN_GLUE AT_RUN_TIME)": "(23 1.0 1 46 12 13)",
    "(list (fold ADD_CB) (fold ADDER) (add 1 1) (renamed_by_import 511))": "(7 7 2 255)",
    "(list (boundp 'NO_CONSTANT) (boundp 'BASE) (fboundp 'not_bound) (fboundp 'FOLD_CB_get))": "(nil nil nil nil)",
  });
});

test("%exception wraps the call, and SWIG_exception signals a condition", async (t) => {
  const space = await withGlue(t, {
    "m.i": `%module m
      %include <exception.i>
      %{
      #include <errno.h>
      %}
      #include <errno.h>
      %exception { errno = 0; $action if (errno) SWIG_exception(SWIG_IOError, "$symname failed in $decl"); }
      %exception own %{ $function result += 100; %}
      %noexception spared;
      %inline %{
      const char *risky(int code) { errno = code; return "fine"; }
      void silent(int code) { errno = code; }
      int own(void) { errno = 1; return 1; }
      int spared(void) { errno = 1; return 2; }
      %}
      %exception;
      %inline %{ int afterwards(void) { errno = 1; return 3; } %}`,
  });
  await expectLisp(t, space, ["m.lisp"], {
    [`(handler-case (risky 1)
        (foreign-exception (e) (list (foreign-exception-type e) (foreign-exception-message e))))`]:
      '("IOError" "risky failed in risky(int)")',
    "(silent 1)": "error: IOError: silent failed in silent(int)",
    "(list (risky 0) (own) (spared) (afterwards))": '("fine" 101 2 3)',
  });
});

test("%extend gives a struct methods and attributes", async (t) => {
  const space = await withGlue(
    t,
    {
      "vec.h": `typedef struct vec_s {
          int x, y;
        #ifdef SWIG
          %extend { int sum() { return $self->x + $self->y; } }
        #endif
        } vec;
        int vec_dot(vec *a, vec *b);`,
      "vec.c": '#include "vec.h"\nint vec_dot(vec *a, vec *b) { return a->x * b->x + a->y * b->y; }',
      "m.i": `%module m
        %{
        #include "vec.h"
        static int vec_area_get(vec *v) { return v->x * v->y; }
        static int vec_across_get(vec *v) { return v->x; }
        static void vec_across_set(vec *v, int x) { v->x = x; }
        %}
        %ignore vec_dot;
        %rename(scaled) vec::times;
        %ignore vec::left_out;
        %extend vec {
          int times(int by = 2) { return self->x * by; }
          int dot(vec *other);
          int left_out() { return 0; }
          static int dimensions() { return 2; }
          const int area;
          int across;
        }
        %include "vec.h"`,
    },
    "vec.c",
  );
  await expectLisp(t, space, ["m.lisp"], {
    "(defvar *v* (cffi:foreign-alloc :int :initial-contents '(3 4)))": "*v*",
    "(list (vec_sum *v*) (vec_scaled *v*) (vec_scaled *v* 5) (vec_dot *v* *v*) (vec_dimensions))": "(7 6 15 25 2)",
    "(progn (vec_across_set *v* 10) (list (vec_across_get *v*) (vec_area_get *v*)))": "(10 40)",
    "(list (fboundp 'vec_area_set) (fboundp 'vec_left_out))": "(nil nil)",
  });
});

test("%extend gives a struct a constructor and a destructor", async (t) => {
  const space = await withGlue(t, {
    "m.i": `%inline %{ struct cell { int n; }; int deleted; %}
      %extend cell {
        cell(int n) { struct cell *c = malloc(sizeof *c); c->n = n; return c; }
        ~cell() { deleted = $self->n; free($self); }
      }`,
  });
  await expectLisp(t, space, ["m.lisp"], { "(progn (delete_cell (new_cell 4)) deleted)": "4" });
});

test("%varargs fixes the arguments, and %newobject frees a string", async (t) => {
  const space = workspace(t, {
    "m.i": `%varargs(double x, int n = 7) mixed;
      %varargs(3, char *word = NULL) letters;
      double mixed(int first, ...);
      int letters(const char *first, ...);
      int open_ended(int count, ...);
      %newobject owned;
      char *owned(void);
      %new char *prefixed(void);
      char *borrowed(void);
      long in_use(void);`,
    "m.c": `#include <malloc.h>
      #include <stdarg.h>
      #include <string.h>
      #define WITH_REST(last, body) va_list rest; va_start(rest, last); body; va_end(rest)
      double mixed(int first, ...) { WITH_REST(first, double x = va_arg(rest, double); x += va_arg(rest, int)); return first + x; }
      int letters(const char *first, ...) {
        int n = 0;
        WITH_REST(first, for (const char *s = first; s; s = va_arg(rest, char *)) n += strlen(s));
        return n;
      }
      int open_ended(int count, ...) { int n = 0; WITH_REST(count, while (count--) n += va_arg(rest, int)); return n; }
      char *owned(void) { return strcpy(malloc(50000), "text"); }
      char *prefixed(void) { return owned(); }
      char *borrowed(void) { return owned(); }
      long in_use(void) { return mallinfo2().uordblks; }`,
  });
  await Promise.all([space.quaffi("-cffi", "-Werror", "m.i"), space.buildLibrary("m.c")]);
  const leaks = (name) => `(let ((before (in_use))) (list (${name}) (>= (- (in_use) before) 50000)))`;
  await expectLisp(t, space, ["m.lisp"], {
    "(list (mixed 1 0.5d0) (mixed 1 0.5d0 2) (open_ended 2 :int 3 :int 4))": "(8.5d0 3.5d0 7)",
    '(list (letters "a") (letters "a" "bc" "def"))': "(1 6)",
    [leaks("owned")]: '("text" nil)',
    [leaks("prefixed")]: '("text" nil)',
    [leaks("borrowed")]: '("text" t)',
  });
});

test("loose spellings, and headers named in an order that C would refuse", async (t) => {
  const space = workspace(t, {
    "old.swig": `### a banner, isn't it
      # %include "absent.h"
      #pragma SWIG nowarn=302
      %module(docstring="text") "old-lib";
      %include second.i
      %nestedworkaround outer::inner;
      %warnfilter(451) anything;
      %nodefaultctor;
      %pragma(java) jniclasscode="x"
      #define BOTH(MAP) %typemap(cin) MAP; %typemap(cout) MAP
      BOTH(flag ":boolean");
      %typedef int flag;
      %include parts/uses.h
      %include "parts/types.h";
      %include <all.h> // a comment
      %name(renamed) struct record { %name(first_one) int a; int b; };
      flag flip(flag f);
      long flip(long f);`,
    "second.i": "%module another\n#define FROM_SECOND 2\n",
    "parts/uses.h": "tiny shrink(int n);\n",
    "parts/types.h": "#pragma once\ntypedef signed char tiny;\n#define TINY_MAX 127\n",
    "all.h": `#include "parts/types.h"
      #ifdef SWIG
      %rename(from_header) remainder_of;
      #endif
      enum { MODULO = 7 %TINY_MAX };
      int remainder_of(int a);`,
    "m.c": `signed char shrink(int n) { return n; } int flip(int f) { return !f; }
      int remainder_of(int a) { return a % 7; }`,
  });
  await Promise.all([space.quaffi("-cffi", "-Werror", "old.swig"), space.buildLibrary("m.c")]);
  await expectLisp(t, space, ["old-lib.lisp"], {
    "(list (shrink 255) (flip nil) (from_header 9) FROM_SECOND TINY_MAX MODULO)": "(-1 t 2 2 127 7)",
    "(cffi:foreign-slot-names '(:struct renamed))": "(first_one b)",
  });
});

test("a %pragma with no value ends with its line", async (t) => {
  const space = workspace(t, { "m.i": "%pragma nodefault\nlong labs(long n);\n" });
  await space.quaffi("-cffi", "m.i");
  await expectLisp(t, space, ["m.lisp"], { "(labs -3)": "3" });
});

test("what an interface restates for SWIG gives way to the real headers", async (t) => {
  const space = workspace(t, {
    "m.i": `%module m
      %{
      #include "real.h"
      %}
      #define __attribute__(x)
      #define static
      #define uint64_t int
      typedef int size_t;
      typedef int handle;
      typedef unsigned short agreed;
      struct partial { int last; char wrong; int invented; };
      void *bytes(void);
      int doubled(int n);
      size_t big(handle h, agreed a, u_short standard);
      struct partial *sample(void);
      %include "more.h"`,
    "real.h": `#include <stddef.h>
      typedef long handle;
      typedef unsigned short agreed;
      struct partial { double first; long wrong; int last; };
      #define doubled(n) (2 * (n))
      struct partial *sample(void);
      size_t big(handle h, agreed a, unsigned short standard);`,
    "more.h": `#include <stdint.h>
      struct tight { char c; int n; } __attribute__((packed));
      static inline uint64_t all_ones(void) { return ~(uint64_t)0; }
      char *bytes(void);`,
    "m.c": `#include "real.h"
      size_t big(handle h, agreed a, unsigned short standard) { return h + a + standard; }
      struct partial *sample(void) { static struct partial p = { 1, 1000, 3 }; return &p; }
      char *bytes(void) { return "x"; }`,
  });
  const { stderr } = await space.quaffi("-cffi", "-cwrap", "m.i");
  t.deepEqual(
    [...stderr.matchAll(/: '(\w+)'.*\[fake-typedef\]/g)].map(([, name]) => name),
    ["uint64_t", "size_t", "handle"],
  );
  t.regex(stderr, /'wrong' really is 'long'/);
  t.regex(stderr, /'invented' is not bound/);
  await space.buildLibrary("-include", "more.h", "m_wrap.c", "m.c");
  await expectLisp(t, space, ["m.lisp"], {
    "(list (big (expt 2 40) 1 1) (doubled 4) (all_ones))": `(${2 ** 40 + 2} 8 ${2n ** 64n - 1n})`,
    "(cffi:with-foreign-slots ((wrong last) (sample) (:struct partial)) (list wrong last))": "(1000 3)",
    "(mapcar #'cffi:foreign-type-size '((:struct partial) (:struct tight)))": "(24 5)",
    "(cffi:pointerp (bytes))": "t",
  });
});

test("a typedef of bool stands, unless the headers use stdbool.h", async (t) => {
  const space = workspace(t, {
    "own.i": "%{\n#include <stdlib.h>\n%}\ntypedef int bool;\nbool abs(bool n);",
    "standard.i": 'typedef int bool;\n%include "standard.h"',
    "standard.h": "#include <stdbool.h>\nbool odd(int n);",
    "m.c": '#include "standard.h"\nbool odd(int n) { return n % 2; }',
  });
  await Promise.all([space.quaffi("-cffi", "-Werror", "own.i"), space.buildLibrary("m.c")]);
  await space.quaffi("-cffi", "-noswig-lisp", "standard.i");
  await expectLisp(t, space, ["own.lisp", "standard.lisp"], { "(list (abs -300) (odd 3))": "(300 t)" });
});
