// Typemaps: which one is found, and what its code can do.
import test from "ava";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const TYPES = `
  typedef int whole; typedef whole count; typedef int row[4];
  struct cell { int n; }; typedef struct cell cell_t; enum side { LEFT };`;

/** For a parameter, the patterns that match it, best first. SWIG 4.1's -debug-tmsearch gives the same order. */
const SEARCHES = {
  "const count x": ["const count x", "const count", "count x", "count", "const whole", "whole x", "int", "SWIGTYPE"],
  "const cell_t *x": [
    "cell_t *x",
    "const struct cell *",
    "struct cell *",
    "const SWIGTYPE *",
    "SWIGTYPE *x",
    "SWIGTYPE",
  ],
  "row x": ["row", "int x[4]", "int [4]", "int x[ANY]", "int [ANY]", "SWIGTYPE [ANY]", "SWIGTYPE []", "SWIGTYPE *"],
  "int x[2][3]": ["int [2][3]", "int [ANY][ANY]", "SWIGTYPE [ANY][ANY]", "SWIGTYPE [ANY][]", "SWIGTYPE [ANY]"],
  "enum side x": ["enum side", "enum SWIGTYPE x", "enum SWIGTYPE", "SWIGTYPE"],
  "const char *const x": ["const char *const", "char *const", "char *x", "char *", "SWIGTYPE *const"],
};

test("the search tries names, qualifiers, typedefs and SWIGTYPE in SWIG's order", async (t) => {
  const [lines, expectations] = [[], {}];
  for (const [parameter, patterns] of Object.entries(SEARCHES)) {
    const id = Object.keys(expectations).length;
    // Defined best first, so that "the latest wins" would be noticed. Each is deleted after it has won.
    lines.push(...patterns.map((pattern, rank) => `%typemap(check) ${pattern} "seen = ${rank};"`));
    for (const [rank, pattern] of patterns.entries()) {
      lines.push(`%inline %{ int f${id}_${rank}(${parameter}) { (void)x; return seen; } %}`);
      lines.push(`%typemap(check) ${pattern};`);
    }
    const argument = /\*|\[|row/.test(parameter) ? "(cffi:null-pointer)" : "0";
    const calls = patterns.map((_, rank) => `(f${id}_${rank} ${argument})`);
    expectations[`(list ${calls.join(" ")})`] = `(${[...patterns.keys()].join(" ")})`;
  }
  const space = workspace(t, { "m.i": `%{ static int seen = -1; %}\n%inline %{${TYPES}%}\n${lines.join("\n")}` });
  await space.quaffi("-cffi", "-cwrap", "-Werror", "m.i");
  await space.buildLibrary("m_wrap.c");
  await expectLisp(t, space, ["m.lisp"], expectations);
});

test("patterns of several parameters, copying, deleting, %apply and %clear", async (t) => {
  const probe = (name, parameters) => `%inline %{ int ${name}(${parameters}) { return take(); } %}`;
  const space = workspace(t, {
    "m.i": `%{ static int seen; static int take(void) { int was = seen; seen = 0; return was; } %}
      %inline %{${TYPES}%}
      %typemap(check) (int a, int b) "seen += 1;"
      %typemap(check) (int a, int b, long) "seen += 10;"
      %typemap(check) int b "seen += 100;"
      ${probe("pair", "int a, int b")}
      ${probe("triple", "int a, int b, long any")}
      ${probe("last_reduced", "int a, const count b")}
      ${probe("first_differs", "count a, int b")}
      %apply (int a, int b) { (short p, short q) };
      %typemap(check) long copied = int b;
      %typemap(check) int b "seen += 1000;"
      %typemap(check) char "seen += 5;"
      %typemap(check) char tagged "seen += 7;"
      %apply char tagged { float f, double d };
      %clear double d;
      ${probe("applied", "short p, short q")}
      ${probe("copy_is_a_snapshot", "long copied")}
      ${probe("redefined", "int b")}
      ${probe("one_cleared", "float f, double d")}
      %typemap(arginit) char "seen += 50;"
      %apply char tagged { short only_the_named };
      ${probe("named_source", "short only_the_named")}`,
  });
  await space.quaffi("-cffi", "-cwrap", "-Werror", "m.i");
  await space.buildLibrary("-Wno-unused-parameter", "m_wrap.c");
  await expectLisp(t, space, ["m.lisp"], {
    "(list (pair 0 0) (triple 0 0 0) (last_reduced 0 0) (first_differs 0 0))": "(1 10 1 100)",
    "(list (applied 0 0) (copy_is_a_snapshot 0) (redefined 0) (one_cleared 0.0 0d0))": "(1 100 1000 7)",
    "(named_source 0)": "7",
  });
});

test("cin and cout give the CFFI types, with no glue", async (t) => {
  const space = workspace(t, {
    "m.i": `%insert("lisphead") %{ (cffi:defctype handle (:wrapper :pointer :from-c cffi:pointer-address)) %}
      %typemap(cout) truth ":boolean"
      %typemap(cin) truth { :boolean }
      %typemap(cout) int is_even %{ :boolean %}
      %typemap(cin) bool ":int8";
      %typemap(cffi, cin) unsigned char *text ":string";
      %typemap(cin) secret_t ":short";
      %typemap(cout) SWIGTYPE "handle";
      %typemap(jstype) int "Integer"
      %typemap(python, in) int { $1 = PyLong_AsLong($input); }
      %typemap(lispclass) int "cl:integer";
      %apply void * { char *buffer };
      %apply long { unknown_t };
      #include <stdbool.h>
      typedef int truth;
      enum side { LEFT, RIGHT };
      struct options { truth on; };
      extern truth ready;
      truth negate(truth a);
      int is_even(int n), from_bool(bool b), first_byte(unsigned char *text), twice(secret_t n);
      void *address(char *buffer);
      unknown_t wide(void);
      enum side turn(void);
      const char *word(void);`,
    "m.c": `int ready = 1;
      int negate(int a) { return !a; } int is_even(int n) { return n % 2 == 0; } int from_bool(_Bool b) { return b; }
      int first_byte(unsigned char *text) { return *text; } int twice(short n) { return 2 * n; }
      void *address(char *buffer) { return buffer; } long wide(void) { return 1L << 40; }
      int turn(void) { return 1; } const char *word(void) { return "w"; }`,
  });
  await Promise.all([space.quaffi("-cffi", "-Werror", "m.i"), space.buildLibrary("m.c")]);
  await expectLisp(t, space, ["m.lisp"], {
    "(list (negate nil) (negate t) (is_even 4) ready (from_bool 1))": "(t nil t t 1)",
    "(cffi:foreign-slot-type '(:struct options) 'on)": ":boolean",
    '(list (first_byte "A") (twice -4) (wide))': `(65 -8 ${2 ** 40})`,
    "(list (address (cffi:make-pointer 64)) (turn) (word))": '(64 :right "w")',
    '(address "no longer a string")': /^error/,
  });
});

test("cin and cout may use the $-variables of their type", async (t) => {
  const space = workspace(t, { "m.i": '%typemap(cin) long ":$1_ltype";\nlong labs(long n);' });
  await space.quaffi("-cffi", "m.i");
  await expectLisp(t, space, ["m.lisp"], { "(labs -3)": "3" });
});

test("with no glue, a typemap of C code is passed over, as in SWIG", async (t) => {
  const space = workspace(t, { "m.i": '%typemap(in) long "$1 = PyLong_AsLong($input);"\nlong labs(long n);' });
  await space.quaffi("-cffi", "m.i");
  await expectLisp(t, space, ["m.lisp"], { "(labs -3)": "3" });
});

test("the glue runs each method in SWIG's order, with locals and fragments", async (t) => {
  const space = workspace(t, {
    "m.i": `%module m
      %{
      static char steps[200];
      static void step(const char *name) { strcat(steps, name); }
      %}
      %fragment("base", "header") { static int base(void) { return 40; } }
      %fragment("answer", "header", fragment="base") %{ static int answer(void) { return base() + 2; } %}
      %fragment("unused", "header") "#error nothing asks for this"
      %fragment("forced", "header") %{ EXPORT int forced(void) { return 1; } %}
      %fragment("forced");
      %{ int (*after_forced)(void) = forced; %}
      %import "other.i"
      %typemap(arginit) short traced "step(\\"arginit \\");"
      %typemap(in) short traced { step("in "); $1 = $input; }
      %typemap(check) short traced { step("check "); if ($1 < 0) SWIG_exception(SWIG_ValueError, "negative");
        if ($1 == 0) { $cleanup return $null; } }
      %typemap(argout) short traced { step("argout "); }
      %typemap(freearg) short traced { step("freearg "); }
      %typemap(out) short { step("out "); $result = $1 + 1; }
      %typemap(newfree) short { step("newfree "); }
      %typemap(ret) short { step("ret"); }
      %newobject everything;

      %typemap(in, numinputs=0, fragment="answer") int supplied "$1 = answer();"
      %typemap(in, fragment="<ctype.h>,base", fragment="answer") int letter "$1 = toupper($input);"
      %typemap(in, numinputs=0) int *sum (int kept) "kept = $argnum; $1 = &kept;"
      %typemap(argout) int *sum "$result += 100 * kept$argnum;"
      %typemap(in) (const char *text, size_t size) { $1 = $input; $2 = strlen($input); }
      %typemap(ctype) double percent "int"
      %typemap(in, noblock=1) double percent { $1 = $input / 100.0; }
      %typemap(ctype) float spelled "const char *"
      %typemap(out) float spelled { $result = $1 > 0 ? "plus" : "minus"; }
      %typemap(check) int limited {
      %#ifdef SEEN_BY_CC
        $1 = 1;
      %#endif
      #ifdef SWIG
        $1 += 10;
      #endif
      }
      %apply int *sum { int *other };
      %inline %{
      const char *taken(void) { static char copy[200]; strcpy(copy, steps); steps[0] = 0; return copy; }
      short everything(short traced) { step("call "); return traced; }
      int given(int supplied, int letter) { return supplied + letter; }
      int two_locals(int *sum, int *other) { *other *= 2; return *sum; }
      size_t measured(const char *text, size_t size, int more) { return text ? size + more : 0; }
      double fraction(double percent) { return percent; }
      float spelled(int n) { return n; }
      int guarded(int limited) { return limited; }
      %}`,
    "other.i": '%fragment("unused");\n',
  });
  await space.quaffi("-cffi", "-cwrap", "-Werror", "m.i");
  await space.buildLibrary("-DSEEN_BY_CC", "m_wrap.c");
  await expectLisp(t, space, ["m.lisp"], {
    "(list (everything 1) (taken))": '(2 "arginit in check call out argout freearg newfree ret")',
    "(list (ignore-errors (everything -1)) (taken))": '(nil "arginit in check freearg ")',
    "(list (everything 0) (taken))": '(0 "arginit in check freearg ")',
    '(list (given 97) (two_locals) (measured "four" 1) (fraction 50) (spelled -1))': '(107 501 5 0.5d0 "minus")',
    '(list (guarded 7) (cffi:foreign-funcall "forced" :int))': "(11 1)",
  });
});

test("the $-variables", async (t) => {
  const cases = [
    ["const int *p", "$1_type|$1_ltype|$*1_type|$*1_ltype|$&1_ltype", "const int *|int *|const int|int|int **"],
    ["cell_t **p", "$1_basetype|$1_mangle|$1_name|$argnum|$symname", "cell_t|_p_p_cell_t|p|1|f1"],
    ["int p[2][3]", "$1_dim0|$1_dim1|$1_size|$1_basetype|$1_ltype", "2|3|2*3|int|int (*)[3]"],
    ["row p", "$type|$ltype|$dim0", "row|int *|4"],
    ["struct cell *p", "$1_descriptor|$descriptor(int *)|SWIGTYPE$*1_mangle|$isvoid|$1|$input", "0|0|0|0|arg1|arg1"],
  ];
  const space = workspace(t, {
    "m.i": `%{ static const char *said; %}\n%inline %{${TYPES}%}\n${cases
      .map(
        ([parameter, text], i) => `%typemap(check) ${parameter} %{ said = "${text}"; %}
          %inline %{ const char *f${i}(${parameter}) { (void)p; return said; } %}\n`,
      )
      .join("")}`,
  });
  await space.quaffi("-cffi", "-cwrap", "-Werror", "m.i");
  await space.buildLibrary("m_wrap.c");
  const expectations = cases.map(([, , expanded], i) => [`(f${i} (cffi:null-pointer))`, `"${expanded}"`]);
  await expectLisp(t, space, ["m.lisp"], Object.fromEntries(expectations));
});
