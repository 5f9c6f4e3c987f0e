// quaffi-swig, with the kinds of grep and sed that build scripts run on SWIG's output.
import test from "ava";
import { project } from "../support/installed.js";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const FILES = {
  "m.i": `%module m
%feature("intern_function", "1");
%include <typemaps.i>
%apply int *OUTPUT { int *rest };
%insert("lisphead") %{
 (cl:defpackage :tools (:use :cl))
 (cl:defpackage :shop (:use :cl))
 (cl:in-package :tools)
%}
%insert("swiglisp") %{
 (cl:in-package :shop)
%}
%include "m.h"`,
  "m.h": `#define SHOP_NAME "corner"
#define SHOP_NOWHERE ((void *)0)
#define shop_double(n) (2 * (n))
/** What it costs.
(cl:defun in a comment) */
typedef struct shop_price_ { int whole, cents; } shop_price;
typedef enum shop_kind_ { SHOP_FOOD, SHOP_TOY } shop_kind;
struct shop_item { shop_price price; union { void *maker; long code; } origin; unsigned sold : 1; };
struct shop_shelf { char label; } __attribute__((aligned(16)));
struct shop_tag { char letter; int number; } __attribute__((packed));
typedef void (*shop_bell)(int times);
extern int shop_hours[2];
shop_price shop_raise(shop_price old, shop_kind kind);
int shop_split(int amount, int *rest);`,
  "m.c": `#include "m.h"
int shop_hours[2] = { 9, 17 };
shop_price shop_raise(shop_price old, shop_kind kind) { old.whole += kind; return old; }
int shop_split(int amount, int *rest) { *rest = amount % 2; return amount / 2; }`,
};

// CFFI still takes the bare name of a struct, as SWIG wrote it, and warns that it is deprecated.
const LOADER = { "load.lisp": `(handler-bind ((style-warning #'muffle-warning)) (load (compile-file "m.lisp")))` };

const linesOf = (text, pattern) => text.split("\n").filter((line) => pattern.test(line));

test("scripts find a line in SWIG's shape for each name, and no other", async (t) => {
  const space = project(t, FILES);
  await space.mustRun("quaffi-swig", ["-cffi", "-noswig-lisp", "-Werror", "m.i"]);
  const text = space.read("m.lisp");
  const picked = linesOf(text, /^\((cl|cffi):/).map((line) =>
    /^\(\w+:(\w+) .*?lispify "(\w+)"/.exec(line)?.slice(1).join(" "),
  );
  t.deepEqual(picked, [
    "defconstant SHOP_NAME",
    "defconstant SHOP_NOWHERE",
    "defcstruct shop_price",
    "defcenum shop_kind",
    "defcstruct shop_item",
    "defcunion shop_item_origin",
    "defcstruct shop_shelf",
    "defcstruct shop_tag",
    "defcvar shop_hours",
    "defcfun shop_raise",
    "defcfun shop_split",
  ]);
  t.deepEqual(
    linesOf(text, /defcstruct/),
    ["price", "item", "shelf", "tag"].map((name) => `(cffi:defcstruct #.(swig-lispify "shop_${name}" 'classname)`),
  );
  t.deepEqual(linesOf(text, /defcenum/), [`(cffi:defcenum #.(swig-lispify "shop_kind" 'enumname)`]);

  // In the chain, either the parser or the backend may be told.
  await space.mustSh(
    `make -f $(quaffi -print-makefile) QUAFFI_FLAGS=-swig-compat QUAFFI_BACKEND_FLAGS=-noswig-lisp -B m.lisp`,
  );
  t.is(space.read("m.lisp"), text);
  await space.mustSh(
    "quaffi-parse -cffi m.i | quaffi-typemap | quaffi-feature | quaffi-overload | quaffi-cffi -noswig-lisp -swig-compat -o chain.lisp",
  );
  t.is(space.read("chain.lisp"), text);
});

test("callers of SWIG's bindings run on the compiler's layouts", async (t) => {
  const space = workspace(t, FILES);
  await space.mustRun("quaffi-swig", ["-cffi", "m.i"]);
  await space.buildLibrary("m.c");
  space.write(LOADER);
  await expectLisp(t, space, ["load.lisp"], {
    "(list shop::shop-name (cffi:mem-aref shop::*shop-hours* :int 1) (fboundp 'shop::shop-double))":
      '("corner" 17 nil)',
    "(getf (shop::shop-raise '(shop::whole 2 shop::cents 5) :shop-toy) 'shop::whole)": "3",
    "(cffi:convert-from-foreign 7 'shop::shop-kind)": "7",
    "(multiple-value-list (shop::shop-split 7))": "(3 1)",
    "(mapcar #'cffi:foreign-type-size '((:struct shop::shop-item) (:struct shop::shop-shelf) (:struct shop::shop-tag)))":
      "(24 16 5)",
    [`(cffi:with-foreign-object (item '(:struct shop::shop-item))
        (setf (cffi:foreign-slot-value item '(:struct shop::shop-item) 'shop::origin) (cffi:make-pointer 48))
        (list (cffi:pointer-eq item (cffi:foreign-slot-value item '(:struct shop::shop-item) 'shop::price))
              (cffi:mem-ref item :long 8)))`]: "(t 48)",
  });
});

test("a script's edits take effect, and move no other member", async (t) => {
  const space = workspace(t, {
    ...LOADER,
    "m.i": `%module m
%feature("intern_function", "1");
%insert("lisphead") %{ (cffi:defcstruct stamp (own-seconds :long)) %}
%include "m.h"`,
    "stamp.h": "struct stamp { long seconds; union { int zone; char code; } where; };",
    "m.h": `#include "stamp.h"
typedef struct vec { double x, y; } vec;
struct box { char red, green; };
struct body { vec at; int mass; struct stamp seen; vec speed; };
extern vec origin;
double vec_sum(vec v);
int box_sum(struct box b);
int wave_J0(void), wave_j0(void), ray_Y1(void), ray_y1(void);`,
    "m.c": `#include "m.h"
vec origin = { 1, 2 };
double vec_sum(vec v) { return v.x + v.y; }
int box_sum(struct box b) { return b.red + b.green; }
int wave_J0(void) { return 1; } int wave_j0(void) { return 2; }
int ray_Y1(void) { return 3; } int ray_y1(void) { return 4; }`,
  });
  await space.mustRun("quaffi-swig", ["-cffi", "-generate-typedef", "m.i"]);
  const text = space.read("m.lisp");
  t.deepEqual(linesOf(text, /^\(.*stamp|defcunion/), []);
  const edited = text
    .replace(/\(v #\.\(swig-lispify "vec" 'classname\)\)/, "(v-x :double) (v-y :double)")
    .replace(/(?<=\(b |'slotname\) )#\.\(swig-lispify "(vec|box)" 'classname\)/g, ":pointer")
    .replaceAll('swig-lispify "wave_J', 'swig-lispify "wave_big_j');
  space.write({ "m.lisp": edited });
  await space.buildLibrary("m.c");
  await expectLisp(t, space, ["load.lisp"], {
    "(vec-sum 1d0 2d0)": "3.0d0",
    "(cffi:with-foreign-object (b :int16) (setf (cffi:mem-ref b :int16) #x0203) (box-sum b))": "5",
    "(list (cffi:foreign-slot-offset '(:struct body) 'mass) (cffi:foreign-type-size '(:struct body)))": "(16 56)",
    "(cffi:foreign-slot-names '(:struct stamp))": "(own-seconds)",
    "(cffi:foreign-slot-value *origin* '(:struct vec) 'y)": "2.0d0",
    "(list (wave-big-j-0) (wave-j-0) (ray-y-1) (ray-y-1-2))": "(1 2 4 3)",
  });
});

test("of names that differ only in case, the last is the one that Lisp reads", async (t) => {
  const space = workspace(t, { "m.h": "#define Mode 1\n#define mode 2" });
  await space.mustRun("quaffi-swig", ["-cffi", "m.h"]);
  t.deepEqual(linesOf(space.read("m.lisp"), /^\(cl:defconstant/), [
    "(cl:defconstant |Mode| 1)",
    "(cl:defconstant mode 2)",
  ]);
});

for (const [flags, expected] of [
  ["", ["src/lib.lisp"]],
  ["-o out/unused.c", ["out/lib.lisp"]],
  ["-cwrap -outdir out", ["src/m_wrap.c", "out/lib.lisp"]],
  ["-cwrap -outcurrentdir", ["m_wrap.c", "lib.lisp"]],
]) {
  test(`files go where SWIG put them, with '${flags}'`, async (t) => {
    const space = workspace(t, { "src/m.i": "%module lib\n#define N 1", "out/keep": "" });
    await space.mustRun("quaffi-swig", ["-cffi", "-nocheck", ...(flags.match(/\S+/g) ?? []), "src/m.i"]);
    const candidates = ["m_wrap.c", "unused.c", "lib.lisp"].flatMap((name) => [name, `src/${name}`, `out/${name}`]);
    t.deepEqual(
      candidates.filter((path) => space.has(path)),
      expected,
    );
  });
}

test("a %include that binds nothing says so, even where nothing else is declared", async (t) => {
  const space = workspace(t, { "m.i": '#define M_H\n%include "m.h"', "m.h": "#ifndef M_H\nint f(void);\n#endif" });
  t.regex(
    (await space.mustRun("quaffi-swig", ["-cffi", "m.i"])).stderr,
    /^m\.i:2:1: note: .* binds nothing from 'm\.h'/,
  );
});
