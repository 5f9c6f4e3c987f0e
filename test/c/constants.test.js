import test from "ava";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

/** Each is the body of a macro, and its value as Lisp prints it. */
const MACROS = [
  ["(5 >> 1)", "2"],
  ["(-7 / 2)", "-3"],
  ["(~0u)", "4294967295"],
  ["(-1 < 0u)", "0"],
  ["010", "8"],
  ["UINT64_MAX", "18446744073709551615"],
  ["((__int128)1 << 100)", String(2n ** 100n)],
  ["((uint8_t)300)", "44"],
  ["((bool)5)", "1"],
  ["(HIGH | LOW)", "17"],
  ["TWICE(TWICE(3))", "12"],
  ["sizeof(struct box)", "24"],
  ["offsetof(struct box, corner.y)", "22"],
  ["offsetof(struct box, sides[2])", "12"],
  ["((size_t)&((struct box *)0)->sides)", "4"],
  ["(sizeof primes / sizeof primes[0])", "3"],
  ["_Generic(1L, int: 1, long: 2, default: 3)", "2"],
  ["__builtin_bswap16(0x1234)", String(0x3412)],
  ["__builtin_fabs(-2.5)", "2.5d0"],
  ["'a'", "97"],
  ["'\\n'", "10"],
  ["L'\\u00e9'", "233"],
  ["0.1f", "0.1"],
  ["(1 / 3.0)", "0.3333333333333333d0"],
  ["0x1.8p1", "3.0d0"],
  ["(-0.0)", "-0.0d0"],
  ["DBL_MAX", "1.7976931348623157d308"],
  ["1.1L", "1.1d0"],
  ["((1.0L + DBL_EPSILON / 4) - 1.0L > 0)", "1"],
  ["(LDBL_MAX * 0)", "0.0d0"],
  ['"a" "b" QUOTED(c)', '"abc"'],
  ['"say \\"hi\\" \\\\ ~a #.(x)"', '"say \\"hi\\" \\\\ ~a #.(x)"'],
  ['("prefix" + 3)', '"fix"'],
  ['"é"', '"é"'],
  ['L"wide é"', '"wide é"'],
  ['u"\\U0001F600"', '"😀"'],
  ['"\\xff\\1"', "#(255 1)"],
];

const HEADER = String.raw`
  #include <float.h>
  #include <math.h>
  #include <stdbool.h>
  #include <stddef.h>
  #include <stdint.h>
  struct box { char tag; int sides[4]; struct { short x, y; } corner; };
  enum { LOW = 1, HIGH = LOW << 4 };
  extern const int primes[3];
  #define TWICE(x) (2 * (x))
  #define QUOTED(x) #x
  ${MACROS.map(([body], i) => `#define M${i} ${body}`).join("\n")}
  #define LEAST_DOUBLE 4.9406564584124654e-324
  #define LEAST_FLOAT 1e-45f
  #define WITH_NUL "a\0b"
  #define NO_ADDRESS ((void *)-1)
  #define CHANGED 1
  #undef CHANGED
  #define CHANGED 2
  #define GONE 1
  #undef GONE
  #define A_TYPE unsigned int
  #define BY_ZERO (1 / 0)
  static const unsigned char WRAPPED = 258;
  static const double THIRD = HIGH / 48.0;
  static const char GREETING[] = "hello";
  static const char UNENDED[2] = "hi";
  static const char ROOMY[8] = "hi";
  static const char *const FAREWELL = "bye";
  static const char *LOOSE = "free";
`;

test("constants have C's values, and load twice with no warning", async (t) => {
  const space = workspace(t, { "k.h": HEADER });
  await space.quaffi("-cffi", "-verify", "-Werror", "k.h");
  await expectLisp(t, space, ["k.lisp", "k.lisp"], {
    ...Object.fromEntries(MACROS.map(([body, value], i) => [`m${i} ; ${body}`, value])),
    "(list (= least_double least-positive-double-float) (= least_float least-positive-single-float))": "(t t)",
    "(map 'list #'char-code with_nul)": "(97 0 98)",
    "(cffi:pointer-address no_address)": String(2n ** 64n - 1n),
    "(list changed wrapped third)": "(2 2 0.3333333333333333d0)",
    "(list greeting unended roomy farewell loose)": '("hello" "hi" "hi" "bye" "free")',
    "(mapcar #'boundp '(gone a_type by_zero twice))": "(nil nil nil nil)",
  });
});

test("a value that no double holds is left out with its reason", async (t) => {
  const values = { ENDLESS: "INFINITY", UNORDERED: "NAN", VAST: "1e4000L", TINY: "1e-4000L" };
  const macros = Object.entries(values).map(([name, value]) => `#define ${name} ${value}\n`);
  const space = workspace(t, { "k.h": `#include <math.h>\n${macros.join("")}` });
  const { stderr } = await space.quaffi("-cffi", "-verify", "k.h");
  t.deepEqual(stderr.match(/\w+(?=' is not bound.*non-finite)/g), Object.keys(values));
  t.deepEqual(space.read("k.lisp").match(/(?<=^;; ')\w+/gm), Object.keys(values));
});

test("the limit on a macro's tokens is for each macro, not for their sum", async (t) => {
  const macros = Array.from({ length: 300 }, (_, i) => `#define N${i} (${i} + SUM)\n`);
  const space = workspace(t, { "k.h": `#define SUM (0${" + 1".repeat(200)})\n${macros.join("")}` });
  await space.quaffi("-cffi", "-Werror", "k.h");
  t.regex(space.read("k.lisp"), /defconstant N299 499\)/);
});

test("types are compatible by C's rules, not by their spelling", async (t) => {
  const space = workspace(t, {
    "k.h": `enum e { A };
      #define BY_BASE _Generic((enum e)0, unsigned: 1, default: 2)
      #define ANY_LENGTH __builtin_types_compatible_p(int[], int[3])\n`,
  });
  t.is((await space.run("quaffi", ["-cffi", "-verify", "k.h"])).status, 0);
});

test("a scalar's initialiser may stand in braces", async (t) => {
  const space = workspace(t, { "k.h": "static const int FOUR = {4};\n" });
  await space.quaffi("-cffi", "k.h");
  t.regex(space.read("k.lisp"), /defconstant FOUR 4\)/);
});
