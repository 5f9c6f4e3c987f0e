// -verify has to confirm what is right in C++, and to notice when a flag or a macro shows the compiler something else.
import test from "ava";
import { workspace } from "../support/workspace.js";

const complaints = (stderr) => stderr.match(/(?<=error: quaffi found that ).*?(?=, but)/g) ?? [];

const side = (type, n) => `
  namespace deep {
  typedef ${type} alias;
  enum class Mode : ${type} { item = ${n} };
  constexpr double real = 0.${n};
  constexpr Mode chosen = Mode(${n});
  extern ${type} variable;
  ${type} result();
  void overloaded(${type} *);
  void overloaded(char);
  class Bits { Bits(); unsigned a : ${n}; const unsigned b : 4; };
  struct Open {
    virtual ~Open();
    ${type} field;
    static ${type} shared;
    static const int fixed = ${n};
    int method(${type}) const;
    static void maker(${type} &);
  };
  class Closed { ${type} hidden; };
  }
  #define TEXT "t${n}"`;

const SAME = `
  template <class A, class B> struct Two { A a; B b; A first() const &; };
  struct Same {
    enum { low = -1 };
    enum class Flag : bool { on = true };
    union { char c; double d; };
    struct { short x; } inner;
    Two<int, char> two;
    int &reference;
    Flag flag : 1;
    long wide : 40;
    volatile int port : 3;
    static int table[];
    operator int() const noexcept;
    bool operator>(const Same &) const;
    void gone(long) = delete;
    friend void befriended(Same) {}
    static constexpr const char *name = "same";
  };
  namespace { constexpr bool yes = true; }
  extern "C" int print(const char *, ...);
  extern void (*handler)(int) noexcept;`;

for (const cc of ["g++", "clang++"]) {
  const verify = (space, flags = "") =>
    space.run("quaffi", ["-cffi", "-c++", "-std=c++17", "-nocheck", "-verify", "-cc", `${cc} ${flags}`, "m.h"]);

  test(`${cc} confirms a header, and names each layout that its flags change`, async (t) => {
    const space = workspace(t, { "m.h": `${side("int", 1)}\n${SAME}\n` });
    t.regex((await verify(space)).stderr, /the C\+\+ compiler confirms \d+ facts/);
    const { status, stderr } = await verify(space, "-fpack-struct");
    t.is(status, 1);
    for (const text of [
      "'Two<int, char>' has size 8",
      "'deep::Bits' has alignment 4",
      "'two' of 'Same' is at offset 12",
    ])
      t.true(complaints(stderr).includes(text), text);
  });

  test(`${cc} names each type, value and bit-field that differs`, async (t) => {
    const space = workspace(t, { "m.h": `#ifdef QUAFFI${side("int", 1)}\n#else${side("long", 2)}\n#endif\n${SAME}\n` });
    const { stderr } = await verify(space);
    const names = complaints(stderr).map((text) => /(\w+)'/.exec(text)[1]);
    t.deepEqual(
      [...new Set(names)].sort(),
      "Closed Mode TEXT a alias b chosen field fixed hidden item maker method overloaded real result shared variable".split(
        " ",
      ),
    );
  });
}

test("what was written for SWIG alone is not compared", async (t) => {
  const space = workspace(t, {
    "m.i":
      "%{\nlong loose(long n) { return n; }\n%}\nint loose(int n);\n%inline %{\nint exact(int n) { return n; }\n%}\n",
  });
  t.regex((await space.quaffi("-cffi", "-c++", "-nocheck", "-verify", "m.i")).stderr, /confirms 1 fact /);
});
