// %rename, %ignore and %feature: what they select, and which rule wins.
import test from "ava";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const raw = String.raw;

/** Each case is [rules, C name, Lisp name or null]. A function returns its own number, so a call shows which it is. */
async function expectNames(t, cases) {
  const space = workspace(t, {
    "m.i": cases.map(([rules, name]) => `${rules}\nint ${name}(int n);\n`).join(""),
    "m.c": cases.map(([, name], i) => `int ${name}(int n) { return n + ${i}; }\n`).join(""),
  });
  await Promise.all([space.quaffi("-cffi", "m.i"), space.buildLibrary("m.c")]);
  const written = [...space.read("m.lisp").matchAll(/^\(cffi:defcfun \("(\w+)" (\S+)\)/gm)];
  const bound = cases.flatMap(([, name, lisp], i) => (lisp ? [{ name, lisp, i }] : []));
  t.deepEqual(
    written.map(([, name, lisp]) => [name, lisp]),
    bound.map(({ name, lisp }) => [name, lisp]),
  );
  await expectLisp(t, space, ["m.lisp"], Object.fromEntries(bound.map(({ lisp, i }) => [`(${lisp} 0)`, `${i}`])));
}

test("each format of %rename", (t) =>
  expectNames(
    t,
    [
      ["pre_%s_post", "mid", "pre_mid_post"],
      ["%(uppercase)s", "goUp", "GOUP"],
      ["%(lower)s", "GoDown", "godown"],
      ["%(title)s", "aTitle", "Atitle"],
      ["%(firstuppercase)s", "firstUp", "FirstUp"],
      ["%(firstlowercase)s", "FirstDown", "firstDown"],
      ["%(camelcase)s", "two__humps_", "TwoHumps"],
      ["%(lctitle)s", "_one_hump", "oneHump"],
      ["%(undercase)s", "HTTPGet2xNow3", "httpget_2x_now3"],
      ["%(schemify)s", "with_some_dashes", "with-some-dashes"],
      ["%(strip:[gl])s", "glBlend", "Blend"],
      ["%(strip:[gl])s", "unprefixed", "unprefixed"],
      ["%(rstrip:[_ex])s", "paint_ex", "paint"],
      ["%(lower)s/%(upper)s", "Ab", "ab/AB"],
      [raw`%(regex:/^get_(.)(.*)/\\u\\1\\U\\2\\E-of/)s`, "get_width", "WIDTH-of"],
      [raw`%(regex:/(?i)^(ITEM)s_(\\d+)/\\1-\\2/)s`, "items_12", "item-12"],
      [raw`%(regex:/^never(.*)/\\1/)s`, "unmatched", "unmatched"],
    ].map(([format, name, lisp]) => [`%rename("${format}") ${name};`, name, lisp]),
  ));

test("which of %rename and %ignore wins", (t) =>
  expectNames(t, [
    ["%rename(early) a; %rename(late) a;", "a", "late"],
    ["%rename(scoped) ::b; %rename(plain) b;", "b", "scoped"],
    ["%rename(typed) c(int); %rename(untyped) c;", "c", "typed"],
    ["%rename(other) d(long);", "d", "d"],
    ['%rename(named) e; %rename(matched, regextarget=1) "^e$";', "e", "named"],
    ['%rename(one, regextarget=1) "^f$"; %rename(two, match$name="f") "";', "f", "two"],
    ['%rename(gone) g; %rename("") g;', "g", "g"],
    ["%ignore h; %rename(back) h;", "h", "back"],
    ["%rename(lost) i; %ignore i;", "i", null],
    ['%rename("$ignore") j;', "j", null],
    ["%rename k old_order;", "k", "old_order"],
    ["%rename(member) *::l;", "l", "l"],
    ["%rename(ruled) m; %name(prefixed)", "m", "prefixed"],
    ["", "n", "n"],
    ['%feature("ignore") o;', "o", null],
    ['%ignore ""; %rename("%s") p;', "p", "p"],
    ["", "q", null],
  ]));

test("a rename with a predicate ranks with those that name nothing, as in SWIG", (t) =>
  expectNames(t, [["%rename(named) a; %rename(tested, %$isfunction) a;", "a", "named"]]));

test("a conversion is selected whichever side of its type const is on", async (t) => {
  const space = workspace(t, {
    "m.i": `%rename(text) operator char const *; %rename(box) S::operator Box<int> const; %ignore operator long const;
      template <class T> struct Box {}; %template(IntBox) Box<int>;
      struct S { operator const char *(); operator Box<int> const(); operator const long(); operator int(); };\n`,
  });
  await space.quaffi("-cffi", "-c++", "-Werror", "m.i");
  t.deepEqual(space.read("m.lisp").match(/(?<=defcfun \("_wrap_)S_\w+/g), ["S_text", "S_box", "S_to_int"]);
});

test("features are set, overridden, turned off and cleared", async (t) => {
  const variables = `
    %immutable;                                int all_locked;
    %noimmutable turned_off;                   int turned_off;
    %mutable falls_back;                       int falls_back;
    %immutable outlives; %mutable;             int outlives, free_again;
    %immutable cleared; %clearimmutable cleared; int cleared;
    %feature("immutable", "0") ::narrow; %immutable narrow; int narrow;
    %readonly
    int old_locked;
    %readwrite
    int old_free;`;
  const names = "all_locked turned_off falls_back outlives free_again cleared narrow old_locked old_free".split(" ");
  const space = workspace(t, {
    "m.i": `${variables}
      %feature("inline") quick; %feature("docstring") quick "Adds one.";
      %feature("bitfield") mode; %feature("python:nondynamic"); %feature("autodoc", "1");
      enum mode { READABLE = 1, WRITABLE = 2 };
      int quick(int n), slow(enum mode m);`,
    "m.c": `int ${names}; int quick(int n) { return n + 1; } int slow(int m) { return m; }`,
  });
  await Promise.all([space.quaffi("-cffi", "-Werror", "m.i"), space.buildLibrary("m.c")]);
  t.deepEqual(space.read("m.lisp").match(/\(cl:inline \w+\)/g), ["(cl:inline quick)"]);
  await expectLisp(t, space, ["m.lisp"], {
    [`(remove-if (lambda (name) (ignore-errors (eval \`(setf ,name 1)))) '(${names.join(" ")}))`]:
      "(all_locked falls_back outlives old_locked)",
    "(list (quick 1) (documentation 'quick 'function))": '(2 "Adds one.")',
    "(slow '(:READABLE :WRITABLE))": "3",
  });
});

test("a rule that has no effect gives a warning with a way out", async (t) => {
  const space = workspace(t, {
    "m.i": `%rename(x) lenght;
int length_of(void), length(void);
%ignore length_of;
%immutable absent;
%feature("intren_function", "1");
%apply int *OUTPUT { int *rest };
%typemap(cin) (int a, int b) ":int";
%apply (int a, int b) { int c };
%insert("lisphed") %{ x %}
%extend nothing { int f(); }
%contract length() { require: 1; }
%rename("%(upper)s", %$isenum) "";`,
  });
  const { stderr } = await space.quaffi("-cffi", "m.i");
  const lines = [...stderr.matchAll(/^m\.i:(\d+):\d+: warning/gm)].map(([, line]) => Number(line));
  t.deepEqual(
    lines.sort((a, b) => a - b),
    [1, 3, 4, 5, 6, 8, 9, 10, 11],
  );
  for (const help of ["'length'?", "declared after it", "'intern_function'?", "<typemaps.i> first", "'lisphead'?"])
    t.true(stderr.includes(help), help);
});

test("a bad directive is an error at its line, and nothing is written", async (t) => {
  const cases = {
    "%renmae(a) b;": /no directive %renmae.*did you mean '%rename'/s,
    '%rename("%(uper)s") f;': /no encoder 'uper'/,
    '%rename("%(command:tr a b)s") f;': /runs no commands/,
    '%rename("%(regex:/(/x/)s") f;': /not a regular expression/,
    '%rename(x, regextarget=1) "[";': /not a regular expression/,
    '%rename(x, %$isfuntion) "";': /did you mean '%\$isfunction'/,
    '%callback("%(nope)s"); int g(void);': /no encoder 'nope'/,
    "%name int g(void);": /needs a name in parentheses/,
    "%feature();": /needs a name/,
    "%apply int;": /cannot be read/,
    "%define X 1": /no %enddef/,
    "%inline int g(void);": /needs a %\{/,
    '%include "absent.i"': /cannot find 'absent.i'/,
    '%insert("lisphead") "absent.lisp"': /cannot find 'absent.lisp'/,
  };
  for (const [text, message] of Object.entries(cases)) {
    const space = workspace(t, { "m.i": `%module m\n${text}\nint f(void);\n` });
    const { status, stderr } = await space.run("quaffi", ["-cffi", "m.i"]);
    t.deepEqual([status, space.has("m.lisp")], [1, false], text);
    t.regex(stderr, /^m\.i:2:\d+: error/m, text);
    t.regex(stderr, message);
  }
});
