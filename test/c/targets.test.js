// -target, and the built-in tables that serve where no compiler can be asked.
import test from "ava";
import { generate } from "quaffi";
import { MORE_TARGETS, TARGETS } from "../support/arbitraries.js";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const HEADER = `
  #include <float.h>
  #include <limits.h>
  #include <stdarg.h>
  #include <stdbool.h>
  #include <stddef.h>
  #include <stdint.h>
  struct mixed { char c; long l; double d; long double e; wchar_t w; void *p; int64_t i; va_list ap; max_align_t m; };
  struct bits { char a : 3; int b : 9; long long : 0; bool c : 1; short : 4; };
  enum big { BIG = 0x7fffffff };
  size_t measure(ptrdiff_t d, intptr_t i, uintmax_t m, int_least16_t l, wchar_t w);
  #define MIXED sizeof(struct mixed)
  #define BITS sizeof(struct bits)
  #define MOST_LONG LONG_MAX
  #define MOST_SIZE SIZE_MAX
  #define LEAST_CHAR CHAR_MIN
  #define HIGH_CHAR '\\xff'
  #define PRECISION LDBL_MANT_DIG
  #define WIDE_TEXT sizeof(L"ab")
  #define ONE UINT64_C(1)
  #define LIMITS ((int)UINT_LEAST8_MAX + INT_LEAST32_MIN / 2 + WCHAR_MAX / 4 + FLT_MAX_EXP + DBL_MIN_10_EXP)
`;

for (const [target, triple] of Object.entries({ ...TARGETS, ...MORE_TARGETS })) {
  test(`the tables for ${target} agree with clang`, async (t) => {
    const space = workspace(t, { "m.h": HEADER });
    await space.mustRun("quaffi", ["-cffi", "-Werror", "-target", target, "m.h"], { env: { PATH: space.dir } });
    const constants = [...space.read("m.lisp").matchAll(/^\(cl:defconstant (\w+) (-?\d+)\)/gm)];
    t.is(constants.length, HEADER.match(/#define/g).length);
    const assertions = constants.map(([, name, value]) => `_Static_assert(${name} == ${value}, "${name}");\n`);
    space.write({ "check.c": `#include "m.h"\n${assertions.join("")}` });
    await space.mustRun("clang", [`--target=${triple}`, "-ffreestanding", "-nostdlibinc", "-fsyntax-only", "check.c"]);
    const { stderr } = await space.quaffi("-cffi", "-verify", "-target", triple, "m.h");
    t.regex(stderr, new RegExp(`confirms \\d+ facts for ${target}`));
  });
}

test("with no compiler, the system's headers still give working bindings", async (t) => {
  const space = workspace(t);
  const env = { PATH: space.dir };
  await space.mustRun("quaffi", ["-cffi", "-Werror", "-package", "z", "-library", "libz.so.1", "zlib.h"], { env });
  await expectLisp(t, space, ["zlib.lisp"], {
    '(cffi:with-foreign-string (text "abc") (z:crc32 0 text 3))': "891568578",
    // zlib checks the size of the struct that it is given.
    [`(let* ((size (cffi:foreign-type-size '(:struct z:z_stream)))
             (stream (cffi:foreign-alloc :uint8 :count size :initial-element 0)))
        (z:inflateInit_ stream z:ZLIB_VERSION size))`]: "0",
  });
  const { status, stderr } = await space.run("quaffi", ["-cffi", "-verify", "zlib.h"], { env });
  t.is(status, 1);
  t.regex(stderr, /-verify needs a C compiler/);
});

test("a compiler that is named has to work, and to compile for the target", async (t) => {
  const space = workspace(t, { "m.h": "int f(void);\n" });
  const absent = await space.run("quaffi", ["-cffi", "-cc", "./absent-cc", "m.h"]);
  const wrong = await space.run("quaffi", ["-cffi", "-cc", "gcc", "-target", "x86_64-windows", "m.h"]);
  t.deepEqual([absent.status, wrong.status], [1, 1]);
  t.regex(absent.stderr, /cannot use the compiler '\.\/absent-cc'/);
  t.regex(wrong.stderr, /'gcc' does not compile for x86_64-windows/);
});

test("where GCC and Clang differ, the one that is named decides", async (t) => {
  const space = workspace(t, {
    "m.h": `struct straddling { char c; long long bits : 60 __attribute__((aligned(4))); char last; };
      typedef short spaced __attribute__((aligned(8)));
      struct apart { int a : 4; spaced b : 2; char c; spaced whole : 8; };
      #pragma pack(4)
      struct capped { char c; int bits : 3 __attribute__((aligned(8))); char last; };
      #define LEAST -9223372036854775808\n`,
  });
  for (const cc of ["gcc", "gcc -m32", "clang"])
    t.is((await space.run("quaffi", ["-cffi", "-verify", "-cc", cc, "m.h"])).status, 0);
});

test("a machine with no rules is refused, whether -target or the compiler names it", async (t) => {
  const space = workspace(t, { "m.h": "int f(void);\n" });
  const names = `x86_64-linux-gnux32 aarch64_be-linux-gnu aarch64-linux-gnu_ilp32 x86_64-linux-android arm64_32-apple-darwin
    arm64-apple-ios x86_64-pc-cygwin x86_64-pc-windows-cygnus i686-w64-mingw32 x86_64-netbsd`;
  for (const target of names.split(/\s+/))
    t.regex(generate(space.path("m.h"), { cffi: true, target }).messages[0].text, /^unknown target .* no rules/);
  for (const cc of ["gcc -mx32", "clang --target=aarch64_be-linux-gnu"])
    t.is(generate(space.path("m.h"), { cffi: true, cc }).messages[0].code, "unknown-target");
});

test("MinGW has GCC's types and its own records, with its compiler and without", async (t) => {
  const space = workspace(t, {
    "m.h": `enum flag { TOP = 0x80000000 };
      enum wide { WIDE = 0x100000000 };
      struct nothing {};
      struct bits { char a : 1; int b : 1; };
      struct outer { struct bits; char c; };
      #define TWO 2
      #pragma pack(push, TWO)
      struct labelled { char c; int i; };
      #pragma pack(pop)
      #define TOP_VALUE (TOP + 0LL)
      #define SIZES (sizeof(enum wide) * 100 + sizeof(struct nothing) + sizeof(long double))
      #define RECORDS (sizeof(struct outer) * 100 + sizeof(struct labelled))
      int SetPortA(int port);
      struct table { int SetPort; };
      #define SetPort SetPortA\n`,
  });
  const constants = () => [...space.read("m.lisp").matchAll(/defconstant \w+ (\d+)/g)].map(([, value]) => value);
  const { stderr } = await space.quaffi("-cffi", "-verify", "-target", "x86_64-mingw", "m.h");
  t.regex(stderr, /confirms \d+ facts for x86_64-mingw/);
  t.deepEqual(constants(), ["2", "2147483648", "816", "1208"]);
  await space.mustRun("quaffi", ["-cffi", "-target", "x86_64-pc-windows-gnu", "m.h"], { env: { PATH: space.dir } });
  t.deepEqual(constants(), ["2", "2147483648", "816", "1208"]);
});
