// When the parser asks the compiler, and what it does when it cannot.
import test from "ava";
import { workspace } from "../support/workspace.js";

const PICKED = `
template <bool> struct Pick { typedef int type; };
template <> struct Pick<true> { typedef double type; };
constexpr bool yes() { return true; }
inline Pick<yes()>::type picked() { return 0.5; }
`;

/** The numbers of questions in each run of the compiler, and all the messages. */
async function parse(t, files, ...flags) {
  const args = ["-cffi", "-c++", "-v", ...flags, "-o", "m.ir", Object.keys(files)[0]];
  const { status, stderr } = await workspace(t, files).run("quaffi-parse", args);
  t.is(status, 0, stderr);
  return { runs: [...stderr.matchAll(/asked the compiler (\d+)/g)].map(([, count]) => Number(count)), stderr };
}

test("what the bindings do not depend on is not asked", async (t) => {
  const text =
    '#include <string>\n#include <vector>\n#include "other.h"\nstd::vector<std::string> names(std::size_t n);\n';
  t.deepEqual((await parse(t, { "m.h": text, "other.h": PICKED })).runs, []);
});

test("a chain of traits takes one run, and the second reading repeats no message", async (t) => {
  const chain = `${PICKED}
    template <int N> struct Chain { typedef typename Pick<yes() && sizeof(typename Chain<N - 1>::type)>::type type; };
    template <> struct Chain<0> { typedef char type; };
    Chain<9>::type chained();
  `;
  const interfaceFile = '%{\n#include "m.h"\n%}\n%include "m.h"\n%extend Nothing { int f(); }\n';
  const { runs, stderr } = await parse(t, { "m.i": interfaceFile, "m.h": chain });
  t.is(runs.length, 1);
  t.is(stderr.match(/unmatched-extend/g).length, 1);
});

test("a question that stops the compiler costs only itself", async (t) => {
  const text = `
    template <int N> struct Endless { typedef typename Endless<N + 1>::type type; };
    #ifdef SWIG
    Endless<0>::type never();
    #endif
    ${PICKED}`;
  const space = workspace(t, { "m.h": text });
  const { stderr } = await space.run("quaffi", ["-cffi", "-c++", "m.h"]);
  t.regex(stderr, /'never' is not bound: only the compiler can work out/);
  t.regex(space.read("m.lisp"), /_wrap_picked.*:double/);
});

test("with nobody to ask, a type behind a trait is left out and not guessed", async (t) => {
  const inputs = [
    [PICKED, "-nocheck"],
    [`#ifndef QUAFFI\n#error not on this machine\n#endif\n${PICKED}`, "-check"],
  ];
  for (const [text, flag] of inputs) {
    const space = workspace(t, { "m.h": text });
    const { status, stderr } = await space.run("quaffi", ["-cffi", "-c++", flag, "m.h"]);
    t.is(status, 0);
    t.regex(stderr, /'picked' is not bound: only the compiler can work out the type 'Pick<yes\(\)>::type'/);
    t.regex(space.read("m.lisp"), /_wrap_yes/);
  }
});
