// Small inputs that go past each limit, with a part of the message that each should get.

export const repeated = (count, piece) => Array.from({ length: count }, (_, i) => piece(i)).join("");

/** Macros up to A`count`, each of which is the one before it twice. */
const doubling = (first, count) => `#define A0 ${first}\n${repeated(count, (i) => `#define A${i + 1} A${i} A${i}\n`)}`;

/** A file that includes itself twice, down to a depth of forty. */
const twice = (name, text) => `${text}#if __INCLUDE_LEVEL__ < 40\n${`#include "${name}"\n`.repeat(2)}#endif\n`;

export const PAST_A_LIMIT = {
  "self.h": ['#include "self.h"\n', /200 nested includes/],
  "grow.h": [
    `#define A0 x x\n${repeated(60, (i) => `#define A${i + 1} A${i} A${i}\n`)}int A60;`,
    /tokens from one use of a macro/,
  ],
  "paste.h": [
    `#define D(x) E(x, x)\n#define E(a, b) a##b\nint ${"D(".repeat(40)}a${")".repeat(40)};`,
    /tokens from one use/,
  ],
  "parentheses.h": [`int a[${"(".repeat(1000)}1${")".repeat(1000)}];`, /256 nested/],
  "unclosed.h": ["int f(int a[\n".repeat(30_000), /256 nested/],
  "unclosed.hpp": ["struct a {\n".repeat(30_000), /256 nested/],
  "constant.i": [`%constant int X = ${"~".repeat(300)}1;`, /256 nested/],
  "scopes.hpp": [`namespace ${"a::".repeat(300)}b {}`, /256 nested/],
  "typedefs.h": [`typedef int t0;${repeated(300, (i) => `typedef t${i} t${i + 1};`)}`, /256 typedefs or records/],
  "doubling.h": [
    `typedef int t0;${repeated(60, (i) => `typedef void (*t${i + 1})(t${i}, t${i});`)}`,
    /parts in one type/,
  ],
  "template.hpp": [
    "template <int N> struct A { enum { v = A<N + 1>::v }; }; const int x = A<0>::v;",
    /nested template/,
  ],
  "namespaces.hpp": [`${"namespace a {".repeat(300)}${"}".repeat(300)}`, /256 nested/],
  "stream.h": [`${doubling("x x", 17)}${"A17\n".repeat(200)}`, /steps of preprocessing/],
  "nothing.h": [`${doubling("", 18)}${"A18\n".repeat(200)}`, /steps of preprocessing/],
  "conditions.h": [`${doubling("+1", 16)}${"#if A16\n#endif\n".repeat(400)}`, /steps of preprocessing/],
  "values.h": [`${doubling("+1", 13)}${repeated(2000, (i) => `#define V${i} ${i} A13\n`)}`, /steps of preprocessing/],
  "arguments.h": [`#define F(x) x\nint ${"F(".repeat(300)}a${")".repeat(300)};`, /200 nested macro/],
  "twice.h": [twice("twice.h", ""), /steps of preprocessing/],
  "long.h": [twice("long.h", "int a;\n".repeat(100)), /steps of preprocessing/],
  "skipped.h": [twice("skipped.h", `#if 0\n${"a b c d\n".repeat(500)}#endif\n`), /steps of preprocessing/],
  "defines.i": [`%define A0 x %enddef\n${repeated(40, (i) => `%define A${i + 1} A${i} A${i} %enddef\n`)}A40`, /tokens/],
};
