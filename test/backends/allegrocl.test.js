// The Allegro CL backend. Allegro is proprietary, so these run in SBCL on the stand-in in support/allegro.lisp.
import test from "ava";
import { buildLibrary, COMMON, LIBRARY } from "../support/dialect-library.js";
import { DIALECTS } from "../support/dialects.js";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const { flags, options } = DIALECTS["the Allegro stand-in"];
// SBCL warns of each symbol that a header declares and its library lacks, and of stars on a constant.
const allowedWarnings = /usual naming convention|Undefined alien: "(absent|sqlite3_)/;

test("a C library is called", async (t) => {
  const space = workspace(t, LIBRARY);
  t.deepEqual(await buildLibrary(space, flags), ["sum"]);
  await expectLisp(
    t,
    space,
    { ...options, allowedWarnings, files: ["m.cl"] },
    {
      ...COMMON,
      "(list (m:next_char #\\a) (char-code (m:next_char (code-char 200))))": "(#\\b 201)",
      '(list (m:echo "x") (m:echo nil) (m:name_of 1) (m:name_of 0))': '("echo" nil "one" nil)',
      "(list (excl:native-to-string m:motto) (ff:fslot-value-typed '(:array :short 3) :c m:table 2))": '("exact" 3)',
      "(list (type-of (m:origin)) (class-name (find-class 'm:point)))": "(m:point_s m:point_s)",
      "(ff:fslot-value-typed 'm:ff_point :c (m:scaled (m:origin) 2) 'm:y)": "3.0d0",
      "(stand-in:run-finalizations)": "1",
      "(let ((f (m:some_flags))) (list (m:flags_level f) (setf (m:flags_level f) 9) (m:flags_level f)))": "(-3 9 9)",
      "(ff:fslot-value-typed 'm:ff_flags :c (m:some_flags) 'm:anonymous_1 'm:whole)": "65",
      "(m:apply_hook m:NO_HOOK 5)": "-1",
      '(macroexpand \'(ff:def-foreign-call (f "f") (:void) :strings-convert t :inline t))': /^error:.*inline/is,
    },
  );
});

const SHAPES = `#include <stdexcept>
  #include <string>
  namespace geo {
  enum class Unit { Metre, Foot = 3 };
  struct Named { std::string name = "none"; virtual ~Named() {} };
  struct Counted { int id = 7; int tag() const { return id; } };
  class Box : public Named, public Counted {
  public:
    static inline int alive = 0;
    enum Side { Left, Right };
    double width;
    Box(double width = 1) : width(width) { alive++; }
    Box(const Box &other) : Named(other), Counted(other), width(other.width) { alive++; }
    ~Box() { alive--; }
    const char *grow(int) { return "int"; }
    const char *grow(double by, bool twice = false) { width += twice ? 2 * by : by; return "double"; }
    const char *grow(const std::string &) { return "string"; }
    const char *grow(const Counted &other) { return other.id == 7 ? "counted" : "wrong base"; }
    Box operator+(const Box &other) const { return Box(width + other.width); }
    void fail() { throw std::range_error("too wide"); }
  };
  inline int area(int n) { return n; }
  namespace deep { inline int area(int n) { return 2 * n; } inline int area(double) { return -1; } inline float scale = 2; }
  }
  inline int area(int n) { return 3 * n; }
  inline void shout(std::string &INOUT) { INOUT += "!"; }`;

const shapes = (head = "") => ({
  "shapes.h": SHAPES,
  "m.i": `%module m\n%{\n#include "shapes.h"\n%}\n%include <typemaps.i>\n${head}\n%include "shapes.h"`,
});

test("a C++ class has overloads, default arguments, bases and a namespace", async (t) => {
  const space = workspace(t, shapes());
  await space.quaffi(...flags, "-c++", "-Werror", "m.i");
  await space.buildLibrary("m_wrap.cxx");
  await expectLisp(
    t,
    space,
    { ...options, allowedWarnings, files: ["m.cl"] },
    {
      "(defvar *box* (m.geo:new_Box 2))": "*box*",
      "(mapcar (lambda (class) (typep *box* class)) '(m.geo:Named m.geo:Counted ff:foreign-pointer))": "(t t t)",
      '(mapcar (lambda (by) (m.geo:Box_grow *box* by)) (list 1 0.5d0 1/2 "x" *box*))':
        '("int" "double" "double" "string" "counted")',
      "(list (m.geo:Box_grow *box* 1 t) (m.geo:Box_width *box*) (m.geo:Counted_tag *box*))": '("double" 5.0d0 7)',
      "(m.geo:Box_grow *box* :what)": /^error: No overload of m.geo:box_grow/i,
      '(progn (setf (m.geo:Named_name *box*) (format nil "é~C." (code-char 0))) (length (m.geo:Named_name *box*)))':
        "3",
      '(m:shout "hey")': '"hey!"',
      "(list (m:area 1) (m.geo:area 1) (m.geo.deep:area 1) (m.geo.deep:area 1d0))": "(3 1 2 -1)",
      "(list (setf (m.geo.deep:scale) 3.0) (m.geo.deep:scale) m.geo:Unit_Foot m.geo:Box_Right)": "(3.0 3.0 3 1)",
      "(handler-case (m.geo:Box_fail *box*) (swig:foreign-exception (e) (swig:foreign-exception-message e)))":
        '"too wide"',
      "(m.geo:Box_width (m.geo:new_Counted))": /^error: .* is not a geo::Box/,
      "(list (m.geo:Box_width (m.geo:Box___add__ *box* *box*)) (m.geo:Box_alive))": "(10.0d0 2)",
      "(progn (m.geo:delete_Box (m.geo:Box___add__ *box* *box*)) (stand-in:run-finalizations))": "2",
      "(progn (m.geo:delete_Box *box*) (m.geo:Box_alive))": "0",
      "(m.geo:Box_width *box*)": /^error: .*has been deleted/,
      "(m.geo:Box_width (m.geo:new_Box))": "1.0d0",
    },
  );
});

test("the user's converter is told the type, the class and the arity, and -isolate moves the helpers", async (t) => {
  const space = workspace(
    t,
    shapes(`%insert("lisphead") %{
      (eval-when (:compile-toplevel :load-toplevel :execute)
        (defun noted (id &rest details &key type class arity)
          (pushnew (list id type class arity) (get :test :asked) :test #'equal)
          (if (eq type :namespace)
              (make-symbol (string-upcase (reverse id)))
              (apply 'swig.m:identifier-convert-lispify id details))))
      %}`),
  );
  await space.quaffi(...flags, "-c++", "-Werror", "-isolate", "-identifier-converter", "noted", "m.i");
  await space.buildLibrary("m_wrap.cxx");
  await expectLisp(
    t,
    space,
    { ...options, allowedWarnings, files: ["m.cl"] },
    {
      "(let ((box (m.oeg:new-box))) (setf (m.oeg:box-width box) 4d0) (m.oeg:box-grow box 1d0) (m.oeg:box-width box))":
        "5.0d0",
      '(list (m.oeg.peed:area 4) m.oeg:*unit-foot* (find-package "SWIG"))': "(8 3 nil)",
      [`(set-difference '(("grow" :function "Box" nil) ("grow__int" :function "Box" 2) ("Box" :class nil nil)
                        ("Box" :constructor nil nil) ("Box" :destructor nil nil) ("width" :setter "Box" nil)
                        ("__add__" :operator "Box" nil) ("Counted" :type nil nil) ("id" :slot nil nil))
                      (get :test :asked) :test #'equal)`]: "nil",
    },
  );
});

test("typemaps and %ffargs shape the Lisp side", async (t) => {
  const space = workspace(t, {
    "m.i": `%module m
      %ffargs(strings_convert="nil", release_heap=":never", call_drect="t") raw_length;
      %typemap(lin) int doubled "(let (($out (* 2 $in)))\\n $body)";
      %typemap(lin, numinputs=0) int *slot
        "(let (($out (ff:allocate-fobject '$*in_fftype :c))) $body (push (ff:fslot-value-typed :int :c $out) ACL_ffresult))";
      %typemap(lout) short "(setq ACL_ffresult (list $body))";
      %typemap(lout) Thing * "(list '$lclass '$ldestructor (plusp $body))";
      %typemap(lispclass) long word "cl:keyword";
      %typemap(lin) long word "(let (($out (length (string $in)))) $body)";
      %typemap(ffitype) unsigned truth ":int";
      %typemap(lisptype) unsigned truth "cl:boolean";
      %inline %{
      struct Thing {};
      Thing *thing() { static Thing one; return &one; }
      int same(int doubled) { return doubled; }
      short store(int *slot) { *slot = 8; return 1; }
      long measure(long word) { return word; }
      long measure(double) { return -1; }
      int as_int(unsigned truth) { return truth; }
      int raw_length(const char *text) { return strlen(text); }
      %}
      %insert("lisp") %{ (defparameter *early* (same 2)) %}`,
  });
  const { stderr } = await space.quaffi(...flags, "-c++", "-identifier-converter", "lispify", "m.i");
  t.regex(stderr, /m\.i:2:\d+: warning: %ffargs cannot set 'call_drect'.*call_direct/s);
  t.regex(space.read("m.cl"), /:strings-convert cl:nil\s+:release-heap :never/);
  await space.buildLibrary("m_wrap.cxx");
  await expectLisp(
    t,
    space,
    { ...options, allowedWarnings, files: ["m.cl"] },
    {
      "(list m::*early* (m:store) (m:measure :three) (m:measure 1d0) (m:as-int t))": "(4 (8 1) 5 -1 1)",
      "(m:thing)": "(m:thing m:delete-thing t)",
      '(excl:with-native-string (text "four") (m:raw-length text))': "4",
      '(m:raw-length "four")': /^error: .*:strings-convert nil/,
    },
  );
});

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
