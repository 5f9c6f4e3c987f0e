// Several C++ modules in one image.
import test from "ava";
import { buildGlue } from "../support/cxx.js";
import { evaluate } from "../support/lisp.js";
import { Workspace } from "../support/workspace.js";

const FILES = {
  "a.h": `#pragma once
#include <stdexcept>
#include <vector>
enum class Diet { grass, meat };
struct Animal {
  virtual ~Animal() {}
  virtual int legs() const { return 0; }
  int age = 1;
};
inline int legs_of(const Animal &a) { return a.legs(); }
inline Animal *same(Animal *a) { return a; }`,
  "a.i": '%module a\n%{\n#include "a.h"\n%}\n%include "a.h"\n%inline %{ static int id() { return 1; } %}',
  "b.i": `%module(directors="1") b
%{
#include "a.h"
%}
%import "a.i"
%feature("director") Dog;
%inline %{
struct Tag { virtual ~Tag() {} int tag = 2; };
struct Dog : Tag, Animal { int legs() const override { return 4; } Diet diet() const { return Diet::meat; } };
Animal plain() { return Animal(); }
static int id() { throw std::range_error("b"); }
%}`,
  "c.i": `%module c
%{
#include "a.h"
%}
%import(module="a") "a.h"
%inline %{ struct Bird : Animal { int legs() const override { return 2; } }; %}`,
};

const EXPECTED = {
  "(defvar *dog* (b-clos:make-dog))": "*dog*",
  "(list (a-clos:legs-of *dog*) (a-clos:age *dog*) (a-clos:legs *dog*) (b-clos:legs *dog*) (b-clos:diet *dog*))":
    "(4 1 4 4 :meat)",
  "(mapcar #'type-of (list (a-clos:same *dog*) (b-clos:plain) (a-clos:same (c-clos:make-bird))))":
    "(b-clos:dog a-clos:animal c-clos:bird)",
  "(a-clos:delete-object (b-clos:plain))": "t",
  '(list (find-symbol "ANIMAL" :b-clos) (find-symbol "ANIMAL" :c-clos))': "(nil nil)",
  "(list (a:id) (handler-case (b:id) (a:foreign-exception (e) (a:foreign-exception-message e))))": '(1 "b")',
  [`(progn (defclass lame (b-clos:dog) ())
               (defmethod b-clos:legs ((x lame)) (1- (call-next-method)))
               (a-clos:legs-of (make-instance 'lame)))`]: "3",
};

test.before(async (t) => {
  const space = new Workspace(FILES);
  t.context.space = space;
  const names = ["a", "b", "c"];
  for (const name of names)
    await space.quaffi("-cffi", "-c++", "-Werror", "-package", name, "-prefix", `${name}_`, `${name}.i`);
  await buildGlue(
    space,
    names.map((name) => `${name}_wrap.cxx`),
  );
  const files = names.flatMap((name) => [`${name}.lisp`, `${name}-clos.lisp`]);
  Object.assign(t.context, await evaluate(space, { files, forms: Object.keys(EXPECTED) }));
});

test.after.always((t) => t.context.space.remove());

test("%import shares classes, and -prefix keeps the glue of modules apart", (t) => {
  t.deepEqual(t.context.values, Object.values(EXPECTED));
  t.deepEqual(
    t.context.warnings.filter((text) => !text.startsWith("redefining")),
    [],
  );
});

test("a second module loads the shared runtime with no warning", (t) => {
  t.is(t.context.warnings.length, 0);
});
