// The CFFI output on a second Lisp. QUAFFI_LISP=ecl puts the other tests on it too.
import test from "ava";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

test("the flat bindings and the CLOS layer run on ECL", async (t) => {
  const space = workspace(t, {
    "m.i": `%module(directors="1") m
      %include <std_string.i>
      %feature("director") Animal;
      %inline %{
      #include <stdexcept>
      #include <string>
      typedef int (*step)(int);
      inline int walk(step s) { return s(2); }
      struct Tagged { int tag = 7; };
      class Animal {
      public:
        virtual ~Animal() {}
        virtual std::string sound() const { return "..."; }
        std::string twice() const { return sound() + sound(); }
      };
      class Dog : public Animal, public Tagged {
      public:
        std::string sound() const override { return "woof"; }
        int fetch(int n) { return n; }
        int fetch(const std::string &thing) { if (thing.empty()) throw std::range_error("nothing"); return -1; }
      };
      %}
      #define TITLE "pets"`,
  });
  await space.quaffi("-cffi", "-c++", "-package", "m", "m.i");
  await space.buildLibrary("m_wrap.cxx");
  await expectLisp(
    t,
    space,
    { lisp: "ecl", files: ["m.lisp", "m-clos.lisp"] },
    {
      "(list m:TITLE (m:Dog_fetch (m:new_Dog) 3))": '("pets" 3)',
      "(progn (m:define_step triple (n) (* 3 n)) (m:walk (cffi:callback triple)))": "6",
      "(defvar *dog* (make-instance 'm-clos:dog))": "*dog*",
      '(list (m-clos:twice *dog*) (m-clos:tag *dog*) (m-clos:fetch *dog* "ball"))': '("woofwoof" 7 -1)',
      '(m-clos:fetch *dog* "")': "error: std::range_error: nothing",
      '(progn (defclass cat (m-clos:animal) ()) (defmethod m-clos:sound ((self cat)) "miaow") t)': "t",
      "(m-clos:twice (make-instance 'cat))": '"miaowmiaow"',
    },
  );
});
