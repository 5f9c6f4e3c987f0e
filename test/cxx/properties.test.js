// Random hierarchies and overload sets: each call through the CLOS layer gives what the same call gives in C++.
import test from "ava";
import { sample } from "../support/arbitraries.js";
import { CODE, Hierarchy, hierarchies } from "../support/hierarchies.js";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

/** Prints the value of each call, or "-" for one that C++ does not allow. */
const programFor = (classes, calls) => `#include <cstdio>
#include "m.h"
template <class F, class T> auto show(int, F call, T &&self) -> decltype(void(call(self))) { printf("%ld\\n", call(self)); }
template <class F, class T> void show(long, F, T &&) { puts("-"); }
#define SHOW(on, ...) show(0, [](auto &self) -> decltype(long(__VA_ARGS__)) { return __VA_ARGS__; }, on)
${classes.map(({ name }) => `${name} the_${name};`).join("\n")}
int main() {
${calls.map(({ on, cxx }) => `  SHOW(${on}, ${cxx});`).join("\n")}
}
`;

test("calls on random hierarchies and overload sets give what they give in C++", async (t) => {
  const parametersByCode = [[]];
  const all = sample(hierarchies, 8).map((chosen, index) => new Hierarchy(chosen, index, parametersByCode));
  const [header, classes, calls] = ["header", "classes", "calls"].map((key) => all.flatMap((each) => each[key]));
  const space = workspace(t, {
    "m.h": `#include <string>\ninline long serial = 0;\n${header.join("\n")}\n`,
    "main.cpp": programFor(classes, calls),
    "objects.lisp": classes.map(({ name }) => `(defvar *${name}* (c:make-${name}))`).join("\n"),
  });
  await space.mustRun("g++", ["-std=c++17", "-w", "main.cpp", "-o", "main"]);
  const printed = (await space.mustRun("./main")).stdout.split("\n");
  await space.quaffi("-cffi", "-c++", "-package", "f", "-clos-package", "c", "m.h");
  await space.mustRun("g++", ["-std=c++17", "-w", "-shared", "-fPIC", "m_wrap.cxx", "-o", "libtest.so"]);

  // C++ also turns a real into an integer and anything into a bool, which Lisp does not.
  const isComparable = ({ values = [] }, result) =>
    result !== "-" && values.every(({ suits }, i) => suits.includes(parametersByCode[Math.floor(result / CODE)][i]));
  const expected = calls.flatMap((call, i) => (isComparable(call, printed[i]) ? [[call.lisp, printed[i]]] : []));
  t.log(`${classes.length} classes, ${expected.length} of ${calls.length} calls compared`);
  t.true(expected.length > calls.length / 2);
  await expectLisp(t, space, ["m.lisp", "m-clos.lisp", "objects.lisp"], Object.fromEntries(expected));
});
