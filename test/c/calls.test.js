// Calls into C and back, plain, through cffi-libffi and through the glue.
import test from "ava";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

/** A header and a source from one text. A line that ends in a body is a function, which the header only declares. */
function library(t, text) {
  const includes = ["complex", "stdarg", "stdbool", "string"].map((name) => `#include <${name}.h>\n`).join("");
  const header = text.replace(/^(?! *static)(.*?\)) \{ .* \}$/gm, "$1;");
  return workspace(t, { "m.h": `${includes}${header}\n`, "m.c": `${includes}${text.replaceAll("extern ", "")}\n` });
}

test("plain calls, variables, callbacks and documentation", async (t) => {
  const space = library(
    t,
    `enum side { LEFT, RIGHT };
     typedef bool (*filter)(const char *word, enum side side, double weight);
     typedef void action(void);
     extern int counter;
     extern short table[3];
     /** Adds "count" numbers.
      *  A \\ stays. */
     double add_all(int count, ...) { va_list ap; va_start(ap, count); double sum = va_arg(ap, int); while (--count) sum += va_arg(ap, double); va_end(ap); return sum; }
     bool invert(bool b) { return !b; }
     int versioned(void) __asm__("versioned_2");
     int versioned(void) { return 2; }
     int ask(filter f) { return f("word", RIGHT, 0.5) ? 10 : 20; }
     void repeat(action *a) { a(); a(); }
     int bump(void) { table[2] = 7; return ++counter; }
     unsigned char narrow(signed char c, float f) { return c * f; }`,
  );
  await Promise.all([space.quaffi("-cffi", "-verify", "-Werror", "m.h"), space.buildLibrary("m.c")]);
  await expectLisp(t, space, ["m.lisp"], {
    "(add_all 3 :int 1 :double 2d0 :float 0.5)": "3.5d0",
    "(documentation 'add_all 'function)": /^"Adds \\"count\\" numbers\.\n *A \\\\ stays\."$/,
    "(list (invert t) (invert nil) (versioned) (narrow -100 -2.0))": "(nil t 2 200)",
    "(progn (setf counter 4) (list (bump) counter (cffi:mem-aref table :short 2)))": "(5 5 7)",
    [`(progn (define_filter picky (word side weight) (equal (list word side weight) '("word" :right 0.5d0)))
             (ask (cffi:callback picky)))`]: "10",
    "(progn (define_action tick () (incf counter)) (repeat (cffi:callback tick)) counter)": "7",
    "(mapcar (lambda (name) (documentation name 'function)) '(define_filter define_action))":
      /\(\*filter\).*void action/s,
    "(macroexpand '(define_filter short (word) t))": /^error: .*one variable for each/,
  });
});

const BY_VALUE = `
  enum color { RED, GREEN = 5, BLUE };
  struct pair { int a; double b; };
  struct tagged { const char *name; bool on; enum color color; };
  struct nested { struct pair pair; short row[3]; };
  struct floats { float v[3]; };
  union either { int whole; float real; };
  struct flags { unsigned low : 3; int mid : 5; bool on : 1; };
  struct wide { long double d[2]; };
  typedef float quad __attribute__((vector_size(16)));
  struct quads { quad a, b; };
  struct big { long v[9]; };
  struct pair swap(struct pair p) { return (struct pair){ p.b, p.a }; }
  struct tagged tag(const char *name, bool on, enum color color) { return (struct tagged){ *name ? "some" : "none", !on, color + 1 }; }
  const char *name_of(struct tagged t) { return strcmp(t.name, "x") ? "other" : "x"; }
  bool is_on(struct tagged t, bool flip) { return t.on != flip; }
  enum color color_of(struct tagged t, enum color fallback) { return t.on ? t.color : fallback; }
  void store(struct pair p, int *to) { *to = p.a; }
  struct nested grow(struct nested n) { n.pair.b *= 2; n.row[2]++; return n; }
  struct floats rotate(struct floats f) { return (struct floats){{ f.v[1], f.v[2], f.v[0] }}; }
  union either as_real(float x) { return (union either){ .real = x }; }
  int whole_of(union either e) { return e.whole; }
  struct flags flip(struct flags f) { f.low++; f.mid = -f.mid; f.on = !f.on; return f; }
  struct wide scale(int n, struct wide w) { w.d[0] *= n; w.d[1] *= n; return w; }
  double total(long a, long b, long c, long d, long e, long f, long g, struct wide w) { return a + b + c + d + e + f + g + w.d[1]; }
  struct big ends(struct big b) { b.v[0] = b.v[8]; return b; }
  enum color pick(struct wide w, bool first, enum color c, const char *s) { return first && w.d[0] == 1 ? c : (enum color)strlen(s); }
  size_t measure(size_t n, struct pair p) { return n + p.a; }
  struct quads exchange(struct quads q) { return (struct quads){ q.b, q.a + q.b }; }
  int plain(int x) { return x + 1; }`;

const members = (form, ...names) => `(let ((v ${form})) (list ${names.map((name) => `(getf v '${name})`).join(" ")}))`;

const BY_VALUE_RESULTS = {
  [members("(swap '(a 1 b 2d0))", "a", "b")]: "(2 1.0d0)",
  [members('(tag "n" nil :green)', "name", "on", "color")]: '("some" t :blue)',
  '(name_of \'(name "x" on t color :red))': '"x"',
  '(list (is_on \'(name "" on t color :red) nil) (is_on \'(name "" on t color :red) t))': "(t nil)",
  '(list (color_of \'(name "" on t color :blue) :red) (color_of \'(name "" on nil color 0) 9))': "(:blue 9)",
  "(cffi:with-foreign-object (to :int) (store '(a 6 b 0d0) to) (cffi:mem-ref to :int))": "6",
  "(grow '(pair (a 1 b 2d0) row #(3 4 5)))": "(pair (a 1 b 4.0d0) row #(3 4 6))",
  "(grow '(row (1)))": "(pair (a 0 b 0.0d0) row #(1 0 1))",
  "(grow '(column 1))": /^error: .*not a member/,
  "(rotate '(v #(1.0 2.0 3.0)))": "(v #(2.0 3.0 1.0))",
  "(as_real 1.0)": "(whole 1065353216 real 1.0)",
  "(whole_of '(real 1.0))": "1065353216",
  "(cffi:with-foreign-object (p :int) (setf (cffi:mem-ref p :int) 12) (whole_of p))": "12",
  "(flip '(low 7 mid 3 on nil))": "(low 0 mid -3 on t)",
  "(scale 3 '(d #(1.5d0 -2)))": "(d #(4.5d0 -6.0d0))",
  "(total 1 1 1 1 1 1 1 '(d #(0 0.5d0)))": "7.5d0",
  '(list (pick \'(d (1)) t :blue "") (pick () nil :red "hello"))': "(:blue :green)",
  "(measure 2 '(a 3 b 0d0))": "5",
  // Optimised C faults on a result that is not aligned, so this calls from both halves of the stack's 16 bytes.
  [`(flet ((call () (getf (exchange '(a (1.0) b (2.0))) 'b)))
      (list (call) (cffi:with-foreign-pointer (shift 8) (setf (cffi:mem-ref shift :int) 0) (call))))`]:
    "(#(3.0 0.0 0.0 0.0) #(3.0 0.0 0.0 0.0))",
  "(ends '(v #(1 2 3 4 5 6 7 8 9)))": "(v #(9 2 3 4 5 6 7 8 9))",
};

test("records go by value through cffi-libffi, and without it only those calls fail", async (t) => {
  const space = library(t, BY_VALUE);
  await Promise.all([space.quaffi("-cffi", "-verify", "-Werror", "m.h"), space.buildLibrary("-O2", "m.c")]);
  await expectLisp(t, space, { files: ["m.lisp"], systems: ["cffi-libffi"] }, BY_VALUE_RESULTS);
  await expectLisp(t, space, ["m.lisp"], { "(plain 1)": "2", "(swap '(a 1 b 2d0))": /^error: .*cffi-libffi.*-cwrap/ });
});

test("a record by value mixes with output arguments and flag sets", async (t) => {
  const space = library(
    t,
    `enum access { READING = 1, WRITING = 2 };
     struct pair { int a, b; };
     enum access split(struct pair p, enum access given, int *OUTPUT) { *OUTPUT = p.b; return given | p.a; }`,
  );
  space.write({ "m.i": '%module m\n%include <typemaps.i>\n%feature("bitfield") access;\n%include "m.h"\n' });
  await Promise.all([space.quaffi("-cffi", "-Werror", "m.i"), space.buildLibrary("m.c")]);
  const results = { "(split '(a 2 b 7) '(:reading))": "(:reading :writing); 7" };
  await expectLisp(t, space, { files: ["m.lisp"], systems: ["cffi-libffi"] }, results);
});

async function buildGlue(space) {
  await space.quaffi("-cffi", "-cwrap", "-Werror", "m.h");
  await space.mustRun("clang", ["-Wall", "-Wextra", "-Werror", "-fsyntax-only", "m_wrap.c"]);
  await space.buildLibrary("-O2", "m.c", "m_wrap.c");
}

test("records go by value through the glue, which the other calls do not use", async (t) => {
  const space = library(t, BY_VALUE);
  await buildGlue(space);
  t.regex(space.read("m.lisp"), /defcfun \("plain" plain\)/);
  await expectLisp(t, space, ["m.lisp"], BY_VALUE_RESULTS);
});

const BEYOND_CFFI = `
  struct __attribute__((packed)) tight { char c; int i; };
  union disputed { double d; char : 0; };
  typedef float lanes __attribute__((vector_size(16)));
  extern long double precise;
  extern _Thread_local int per_thread;
  static const int steps[] = { 1, 2, 3 };
  int tight_sum(struct tight t) { return t.c + t.i; }
  double settle(union disputed u) { return u.d; }
  long double half(long double x) { return x / 2 + precise; }
  __int128 triple(__int128 x) { return 3 * x; }
  unsigned __int128 most(void) { return -steps[0]; }
  double complex turn(double complex z) { return z * I; }
  float complex turn_float(float complex z) { return z * I; }
  long double complex turn_long(long double complex z) { return z * I; }
  lanes add_lanes(lanes a, lanes b) { return a + b; }
  static inline const char *answer(bool yes) { return yes ? "yes" : "no"; }
  static inline int corner(int n, int grid[n][n]) { return grid[n - 1][n - 1]; }
  static inline __attribute__((deprecated)) int old(void) { return 1; }`;

test("the glue reaches what CFFI cannot", async (t) => {
  const space = library(t, BEYOND_CFFI);
  await buildGlue(space);
  await expectLisp(t, space, ["m.lisp"], {
    "(tight_sum '(c 1 i 70000))": "70001",
    "(progn (setf precise 0.25d0) (list precise (half 3d0)))": "(0.25d0 1.75d0)",
    "(triple (- (expt 2 100)))": String(-3n * 2n ** 100n),
    "(settle '(d 2d0))": "2.0d0",
    "(most)": String(2n ** 128n - 1n),
    "(progn (setf per_thread 3) per_thread)": "3",
    "(list (turn #c(1d0 2d0)) (turn_float #c(1 2)))": "(#C(-2.0d0 1.0d0) #C(-2.0 1.0))",
    "(turn_long #c(1d0 2d0))": "#C(-2.0d0 1.0d0)",
    "(add_lanes #(1.0 2.0 3.0 4.0) #(1.0 1.0 1.0 1.0))": "#(2.0 3.0 4.0 5.0)",
    "(list (answer t) (answer nil) (old))": '("yes" "no" 1)',
    "(list (cffi:mem-aref steps :int 2) (corner 1 steps))": "(3 1)",
  });
});

test("without -cwrap, each of those is left out with that advice", async (t) => {
  const space = library(t, BEYOND_CFFI);
  const { stderr } = await space.quaffi("-cffi", "m.h");
  t.is(stderr.match(/help: -cwrap/g).length, 15);
  t.notRegex(space.read("m.lisp"), /defcfun|defcvar/);
  t.false(space.has("m_wrap.c"));
});

test("the glue brings its library along, even one that lacks a function of its header", async (t) => {
  const space = workspace(t, {
    "m.h": "int missing(void);\nint present(void);\nstatic inline int three(void) { return 3; }\n",
    "real.c": "int present(void) { return 7; }\n",
  });
  await space.quaffi("-cffi", "-cwrap", "m.h");
  await space.mustRun("cc", ["-shared", "-fPIC", "-o", "libreal.so", "real.c"]);
  await space.buildLibrary("m_wrap.c", "-Wl,--as-needed", space.path("libreal.so"));
  await expectLisp(t, space, ["m.lisp"], { "(list (present) (three))": "(7 3)" });
});
