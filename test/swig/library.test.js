// The interface files that come with quaffi.
import test from "ava";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

for (const flags of [[], ["-cwrap"]]) {
  test(`typemaps.i gives extra values ${flags.length ? "through" : "without"} the glue`, async (t) => {
    const space = workspace(t, {
      "m.i": `%include <typemaps.i>
        %exception { $action }
        %apply int *OUTPUT { int *rest };
        %apply double *INOUT { double *a, double *b };
        %apply unsigned long long *OUTPUT { wide *big };
        %include "m.h"`,
      "m.h": `typedef unsigned long long wide;
        int divide(int n, int *rest, int by);
        void exchange(double *a, double *b);
        void several(short *INPUT, wide *big, _Bool *OUTPUT, float *INOUT);
        int untouched(const char **OUTPUT);`,
      "m.c": `#include "m.h"
        int divide(int n, int *rest, int by) { *rest = n % by; return n / by; }
        void exchange(double *a, double *b) { double c = *a; *a = *b; *b = c; }
        void several(short *in, wide *big, _Bool *flag, float *f) { *big = *in; *flag = 1; *f *= 2; }
        int untouched(const char **text) { return text == 0; }`,
    });
    await space.quaffi("-cffi", "-Werror", ...flags, "m.i");
    t.is(space.read("m.lisp").includes("_wrap_divide"), flags.length > 0);
    await space.buildLibrary("m.c", ...flags.map(() => "m_wrap.c"));
    await expectLisp(t, space, ["m.lisp"], {
      "(divide 7 2)": "3; 1",
      "(exchange 1d0 2d0)": "2.0d0; 1.0d0",
      "(several -1 1.5)": `${2n ** 64n - 1n}; t; 3.0`,
      "(untouched)": "0; nil",
    });
  });
}

test("cpointer.i, carrays.i, cmalloc.i, cdata.i, constraints.i and math.i", async (t) => {
  const space = workspace(t, {
    "m.i": `%module m
      %include <pointer.i>
      %include <cpointer.i>
      %include <carrays.i>
      %include <cmalloc.i>
      %include <cdata.i>
      %include <constraints.i>
      %include <math.i>
      %apply Number POSITIVE { int amount };
      %apply Pointer NONNULL { int *cell };
      %inline %{
      typedef struct { int x, y; } pair;
      int positive(int amount) { return amount; }
      int fetched(int *cell) { return *cell; }
      double signs(double NONZERO, long NEGATIVE, int NONNEGATIVE, short NONPOSITIVE) {
        return NONZERO + NEGATIVE + NONNEGATIVE + NONPOSITIVE;
      }
      %}
      %pointer_functions(int, intp)
      %pointer_cast(int *, unsigned int *, as_unsigned)
      %array_functions(short, shorts)
      %array_functions(pair, pairs)
      %allocators(int)
      %allocators(void)
      %malloc(char *, text) %free(char *, text) %sizeof(pair)
      %cdata(int)`,
  });
  await space.quaffi("-cffi", "-cwrap", "-package", "m", "-Werror", "m.i");
  await space.buildLibrary("m_wrap.c", "-lm");
  await expectLisp(t, space, ["m.lisp"], {
    [`(let ((p (m:new_intp)) (q (m:copy_intp -1)))
        (m:intp_assign p 5)
        (prog1 (list (m:intp_value p) (m:fetched p) (cffi:mem-ref (m:as_unsigned q) :uint))
          (m:delete_intp p) (m:delete_intp q)))`]: "(5 5 4294967295)",
    [`(let ((a (m:new_shorts 3)))
        (m:shorts_setitem a 2 -7)
        (prog1 (list (m:shorts_getitem a 0) (cffi:mem-aref a :short 2)) (m:delete_shorts a)))`]: "(0 -7)",
    [`(let ((a (m:new_pairs 2)))
        (m:pairs_setitem a 1 '(m:x 1 m:y 2))
        (list (cffi:mem-aref a :int 3) (getf (m:pairs_getitem a 1) 'm:x)))`]: "(2 1)",
    "(list m:sizeof_int m:sizeof_void m:sizeof_pair)": "(4 1 8)",
    "(progn (m:free_int (m:malloc_int)) (m:free_void (m:malloc_void 8)) (m:free_text (m:malloc_text)) t)": "t",
    [`(let ((a (m:realloc_int (m:calloc_int 2) 100)) (b (m:calloc_int 2)))
        (setf (cffi:mem-aref a :int 1) 6)
        (m:memmove b (m:cdata a 8) 8)
        (list (cffi:mem-aref (m:cdata_int a 2) :int 1) (cffi:mem-aref b :int 0) (cffi:mem-aref b :int 1)))`]: "(6 0 6)",
    "(list (m:positive 1) (m:signs 1d0 -1 0 0))": "(1 0.0d0)",
    "(m:positive 0)": /^error: ValueError.* positive/,
    "(m:fetched (cffi:null-pointer))": /^error: ValueError.*null/,
    [`(loop for arguments in '((0d0 -1 0 0) (1d0 0 0 0) (1d0 -1 -1 0) (1d0 -1 0 1))
            collect (ignore-errors (apply 'm:signs arguments)))`]: "(nil nil nil nil)",
    "(list (m:pow 2d0 3d0) (m:floor 1.5d0) (= m:M_PI pi))": "(8.0d0 1.0d0 t)",
  });
});

test("%pointer_class and %array_class", async (t) => {
  const space = workspace(t, {
    "m.i": `%include <cpointer.i>
      %include <carrays.i>
      %pointer_class(double, doublep)
      %array_class(long, longs)`,
  });
  await space.quaffi("-cffi", "-cwrap", "-package", "m", "-Werror", "m.i");
  await space.buildLibrary("m_wrap.c");
  await expectLisp(t, space, ["m.lisp"], {
    [`(let ((p (m:new_doublep)))
        (m:doublep_assign p 2d0)
        (prog1 (m:doublep_value (m:doublep_frompointer (m:doublep_cast p))) (m:delete_doublep p)))`]: "2.0d0",
    [`(let ((a (m:new_longs 2)))
        (m:longs_setitem a 1 9)
        (prog1 (list (m:longs_getitem a 1) (cffi:mem-aref (m:longs_cast a) :long 1)) (m:delete_longs a)))`]: "(9 9)",
  });
});

test("stdint.i, inttypes.i, wchar.i, swigarch.i and windows.i give types and bind nothing", async (t) => {
  const space = workspace(t, {
    "m.i": `%include <stdint.i>
      %include <inttypes.i>
      %include <wchar.i>
      %include <swigarch.i>
      %include <windows.i>
      #ifdef SWIGWORDSIZE64
      %constant int WORD_BYTES = 8;
      #elif defined SWIGWORDSIZE32
      %constant int WORD_BYTES = 4;
      #endif
      uint64_t widest(int8_t small, wchar_t letter);
      intmax_t imaxabs(intmax_t n);
      __declspec(dllimport) DWORD WINAPI Measure(IN LPCSTR text, CONST BYTE extra, HANDLE unused);
      unsigned __int64 __stdcall Huge(VOID);`,
    "m.c": `#include <string.h>
      unsigned long long widest(signed char small, int letter) { return small + letter; }
      unsigned Measure(const char *text, unsigned char extra) { return strlen(text) - extra; }
      unsigned long long Huge(void) { return 1ULL << 63; }`,
  });
  await Promise.all([space.quaffi("-cffi", "-package", "m", "-Werror", "m.i"), space.buildLibrary("m.c")]);
  await expectLisp(t, space, ["m.lisp"], {
    "(list (m:widest -2 1) (m:imaxabs -3) (m:Huge))": `(${2n ** 64n - 1n} 3 ${2n ** 63n})`,
    '(m:Measure "ab" 3 (cffi:null-pointer))': `${2 ** 32 - 1}`,
    "(= m:WORD_BYTES (cffi:foreign-type-size :long))": "t",
    "(loop for s being the external-symbols of :m count s)": "5",
  });
});

test("attribute.i makes attributes of methods", async (t) => {
  const space = workspace(t, {
    "m.i": `%include <attribute.i>
      %include <std_string.i>
      %attribute(geo::Box, int, width, getWidth, setWidth);
      %attribute(geo::Box, int, area, getArea);
      %attribute_ref(geo::Box, int, depth);
      %attribute2(geo::Box, geo::Point, corner, getCorner, setCorner);
      %attributeval(geo::Box, geo::Point, copy, getCopy);
      %attributestring(geo::Box, std::string, label, getLabel, setLabel);
      %inline %{
      #include <string>
      namespace geo {
      struct Point { int x = 1; };
      class Box {
        int w = 2, d = 3; Point p; std::string s;
      public:
        int getWidth() const { return w; }
        void setWidth(int value) { w = 2 * value; }
        int getArea() const { return w * d; }
        int &depth() { return d; }
        const Point &getCorner() const { return p; }
        void setCorner(const Point &value) { p = value; }
        Point getCopy() const { return p; }
        std::string getLabel() const { return s + "!"; }
        void setLabel(const std::string &value) { s = value; }
      };
      }
      %}`,
  });
  await space.quaffi("-cffi", "-c++", "-package", "m", "-Werror", "m.i");
  await space.buildLibrary("m_wrap.cxx");
  t.notRegex(space.read("m.lisp"), /getWidth|setWidth|Box_area_set/);
  await expectLisp(t, space, ["m.lisp", "m-clos.lisp"], {
    "(defvar *box* (m-clos:make-box))": "*box*",
    "(progn (setf (m-clos:width *box*) 5 (m-clos:depth *box*) 4) (m-clos:area *box*))": "40",
    "(progn (setf (m-clos:x (m-clos:corner *box*)) 7 (m-clos:x (m-clos:copy *box*)) 9) (m-clos:x (m-clos:copy *box*)))":
      "7",
    '(progn (setf (m-clos:label *box*) "top") (m-clos:label *box*))': '"top!"',
  });
});

test("cstring.i says that it has no macros, and cmalloc.i keeps its defaults in C++", async (t) => {
  const space = workspace(t, {
    "m.i": `%include <cstring.i>
      %include <cwstring.i>
      %echo "reading"
      #if defined SWIG_CSTRING_UNIMPL && defined SWIG_CWSTRING_UNIMPL
      %include <cmalloc.i>
      %allocators(long)
      #endif`,
  });
  await space.quaffi("-cffi", "-c++", "-package", "m", "-Werror", "m.i");
  await space.buildLibrary("m_wrap.cxx");
  await expectLisp(t, space, ["m.lisp"], { "(cffi:mem-ref (m:calloc_long) :long)": "0" });
});

test("a function whose typemap uses $typemap() is left out", async (t) => {
  const space = workspace(t, { "m.i": '%typemap(in) long n "$typemap(in, int)";\nint f(long n);\n' });
  const { stderr } = await space.quaffi("-cffi", "-cwrap", "m.i");
  t.regex(stderr, /'f' is not bound: .*\$typemap\(\)/);
});
