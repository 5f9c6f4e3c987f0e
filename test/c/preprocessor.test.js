// quaffi -E against GCC's preprocessor, token for token.
import test from "ava";
import { workspace } from "../support/workspace.js";

const TOKEN =
  /(?:u8|[uUL])?(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|\.?\d(?:[eEpP][-+]|[\w.])*|[\w$]+|\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|[-+*/%&|^<>=!]=|\S/g;

const tokens = (text) => (text.match(TOKEN) ?? []).join("\n");

async function expectAsGcc(t, files, flags = []) {
  const space = workspace(t, files);
  const [own, gcc] = await Promise.all([
    space.quaffi("-E", ...flags, "main.h"),
    space.mustRun("gcc", ["-E", "-P", ...flags, "main.h"]),
  ]);
  // GCC passes pragmas on to the compiler.
  const expected = tokens(gcc.stdout.replace(/^\s*#pragma.*/gm, ""));
  t.not(expected, "");
  t.is(tokens(own.stdout), expected);
}

const CASES = {
  "a macro does not expand inside itself, even later": `
    #define self (1 + self)
    #define ping pong
    #define pong ping
    #define call(f) f(2) + call
    #define same(x) x
    #define odd(n) n * even
    #define even(n) odd(n)
    self ping pong same(same(self)) call(same)(3) call(call) odd(1)(2)(3) same(same)(4)`,
  "a call may end outside the macro that began it": `
    #define pair(a, b) [a|b]
    #define open pair(1,
    #define alias pair
    #define comma ,
    #define apply(f, x) f(x)
    open 2) alias
    (3, (4, 5)) pair apply(pair, 6 comma 7) pair(,)`,
  "# spells its argument": String.raw`
    #define quote(...) #__VA_ARGS__
    #define expanded(...) quote(__VA_ARGS__)
    #define nothing
    #define same(x) x
    quote(  a   +b , "q\"\n" '\\' ) quote() quote(a/**/b
    c) expanded(a nothing+b) expanded(same( a )same(b) same(c)) quote(nothing)`,
  "## pastes unexpanded operands, of which any may be empty": `
    #define glue(a, b, c) a ## b ## c
    #define one 1
    #define oneone 11
    #define wide(s) L ## #s
    #define hashes # ## #
    glue(one, one,) glue(,,) glue(, one,) glue(<, <, =) glue(1, e, +) glue(a b, c d, e f) glue(x,, y) wide(z) hashes`,
  "variable arguments, in the standard's spelling and GNU's": `
    #define log(format, ...) print(format, ## __VA_ARGS__)
    #define named(rest...) list(0, ## rest)
    #define third(a, b, c, ...) c
    #define count(...) third(__VA_ARGS__, 2, 1, 0)
    log("a") log("a",) log("a", 1, 2) named() named(1, 2) count(x) count(x, y)`,
  "__VA_OPT__ looks at the expanded arguments, and keeps empty operands": `
    #define nothing
    #define maybe(a, ...) f(a __VA_OPT__(,) __VA_ARGS__)
    #define left(x, ...) __VA_OPT__(p x ## x) ## q
    #define right(x, ...) p ## __VA_OPT__(x ## x q)
    #define both(...) p ## __VA_OPT__(m) ## q
    #define text(x, ...) #__VA_OPT__(x ## x (x))
    maybe(1) maybe(1, nothing) maybe(1, 2, 3) left(, 1) left(z, 1) left(z) right(, 1) right(z, 1) both() both(1)
    text(, 1) text(k, 1) text(k)`,
  "#if computes in the widest integers": [
    "-1 < 0u",
    "(0 ? 1u : -1) > 0",
    "1 || 1 / 0",
    "0x7fffffff + 1 > 0",
    "(1 == 1) << 40",
    "'\\377' < 0",
    "u'a' - 98 > 0",
    "-7 / 2 == -3 && -7 % 2 == -1 && -8 >> 1 == -4",
    "unknown == 0 && !defined unknown && defined(__STDC__)",
    "18446744073709551615u == -1",
    "0b101 == 05",
  ]
    .map((condition, i) => `#if ${condition}\nyes${i}\n#else\nno${i}\n#endif\n`)
    .join(""),
  "a skipped group may hold anything, and a call may hold conditionals": `
    #define same(x) x
    #define HAS_SAME defined(same)
    #if 0
    #nonsense "
    #if 1 / 0
    #else
    #endif
    /*
    #endif */
    #elifdef same
    taken
    #elif 1 / 0
    #endif
    same(
    #if HAS_SAME
    inside
    #endif
    )`,
  "lines are spliced first, and #line renumbers them": `
    #def\\\nine lo\\\nng 1 /* over
    lines */ + 2 // and \\\n this
    long __LINE__ __COUNTER__ __COUNTER__
    #line 70 "other.h"
    __LINE__ __FILE__
    #
    1e+long 0x1p-long a+++b`,
  "push_macro and pop_macro, also through _Pragma": `
    #define value 1
    #pragma push_macro("value")
    #undef value
    #define value 2
    value
    _Pragma("pop_macro(\\"value\\")")
    value`,
};

for (const [title, source] of Object.entries(CASES)) test(title, (t) => expectAsGcc(t, { "main.h": `${source}\n` }));

test("includes: computed, next, once, guarded and asked for", (t) =>
  expectAsGcc(
    t,
    {
      "main.h": `#define NAME <layer.h>
        #include NAME
        #include "once.h"
        #include "first/../once.h"
        #include "guarded.h"
        #include "guarded.h"
        #undef GUARD
        #include "guarded.h"
        #if __has_include("once.h") && !__has_include(<absent.h>) && __has_attribute(packed) && __has_builtin(__builtin_expect)
        found GIVEN
        #endif\n`,
      "first/layer.h": "first\n#if __has_include_next(<layer.h>)\n#include_next <layer.h>\n#endif\n",
      "second/layer.h": "second __INCLUDE_LEVEL__\n#if __has_include_next(<layer.h>)\nthird\n#endif\n",
      "once.h": "#pragma once\nonce\n",
      "guarded.h": "#ifndef GUARD\n#define GUARD\nguarded\n#endif\n",
    },
    ["-Ifirst", "-Isecond", "-DGIVEN=7"],
  ));

const SYSTEM_HEADERS = {
  "the C library": `assert complex ctype errno fenv float inttypes limits locale math setjmp signal stdarg stdatomic
    stdbool stddef stdint stdio stdlib string tgmath threads time uchar wchar wctype`,
  POSIX: `aio arpa/inet dirent dlfcn elf fcntl glob netdb netinet/tcp poll pthread regex spawn sys/epoll sys/ioctl
    sys/mman sys/socket sys/stat sys/wait termios unistd`,
  "Linux and libraries": "linux/input linux/videodev2 linux/bpf zlib sqlite3 ffi",
};

for (const [title, names] of Object.entries(SYSTEM_HEADERS)) {
  const includes = names.split(/\s+/).map((name) => `#include <${name}.h>\n`);
  test(`the headers of ${title}`, (t) => expectAsGcc(t, { "main.h": includes.join("") }, ["-D_GNU_SOURCE"]));
}

test("a mistake is reported at its place", async (t) => {
  const space = workspace(t, { "bad.h": "#define two(a, b) a\ntwo(1)\n#if 1 +\n#endif\n#error stop here\n#if 1\n" });
  const { status, stderr } = await space.run("quaffi", ["-E", "bad.h"]);
  t.is(status, 1);
  t.regex(stderr, /^bad\.h:2:1: .*'two' takes 2 arguments, and was given 1/m);
  t.regex(stderr, /^bad\.h:3:\d+: /m);
  t.regex(stderr, /^bad\.h:5:\d+: error: .*stop here/m);
  t.regex(stderr, /^bad\.h:6:\d+: error: #if has no #endif/m);
});
