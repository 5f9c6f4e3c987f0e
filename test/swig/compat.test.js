// quaffi-swig, with the kinds of grep and sed that build scripts run on SWIG's output.
import test from "ava";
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

const linesOf = (text, pattern) => text.split("\n").filter((line) => pattern.test(line));

test("scripts find a line in SWIG's shape for each name, and no other", async (t) => {
  const space = workspace(t, FILES);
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
  t.deepEqual(linesOf(text, /defcstruct/), [
    ...["price", "item", "shelf"].map((name) => `(cffi:defcstruct #.(swig-lispify "shop_${name}" 'classname)`),
    `(cffi:defcstruct (#.(swig-lispify "shop_tag" 'classname)`,
  ]);

  // In the chain, either the parser or the backend may be told.
  for (const [parserFlags, backendFlags] of [
    [["-swig-compat"], []],
    [[], ["-swig-compat"]],
  ]) {
    let { bytes } = await space.mustRun("quaffi-parse", ["-cffi", ...parserFlags, "m.i"]);
    for (const pass of ["rename", "ignore", "typemap", "feature", "overload"])
      ({ bytes } = await space.mustRun(`quaffi-${pass}`, [], { input: bytes }));
    await space.mustRun("quaffi-cffi", ["-noswig-lisp", ...backendFlags, "-o", "chain.lisp"], { input: bytes });
    t.is(space.read("chain.lisp"), text);
  }
});

test("callers of SWIG's bindings run on the compiler's layouts", async (t) => {
  const space = workspace(t, FILES);
  await space.mustRun("quaffi-swig", ["-cffi", "m.i"]);
  await space.buildLibrary("m.c");
  // CFFI still takes the bare name of a struct, as SWIG wrote it, and warns that it is deprecated.
  const load = `(handler-bind ((style-warning #'muffle-warning)) (load "m.lisp"))`;
  space.write({ "load.lisp": load });
  await expectLisp(t, space, ["load.lisp"], {
    "(list shop::shop-name (cffi:mem-aref shop::*shop-hours* :int 1) (fboundp 'shop::shop-double))":
      '("corner" 17 nil)',
    "(getf (shop::shop-raise '(shop::whole 2 shop::cents 5) :shop-toy) 'shop::whole)": "3",
    "(multiple-value-list (shop::shop-split 7))": "(3 1)",
    "(mapcar #'cffi:foreign-type-size '((:struct shop::shop-item) (:struct shop::shop-shelf) (:struct shop::shop-tag)))":
      "(24 16 5)",
    [`(cffi:with-foreign-object (item '(:struct shop::shop-item))
        (setf (cffi:foreign-slot-value item '(:struct shop::shop-item) 'shop::origin) (cffi:make-pointer 48))
        (list (cffi:pointer-eq item (cffi:foreign-slot-value item '(:struct shop::shop-item) 'shop::price))
              (cffi:mem-ref item :long 8)))`]: "(t 48)",
  });
});
