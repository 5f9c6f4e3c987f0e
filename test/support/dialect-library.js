// One small C library, which each backend binds and calls.
export const LIBRARY = {
  "lib.h": `#include <stdbool.h>
    #include <stdint.h>
    #define max 1000
    #define TITLE "tea"
    #define TINY 5e-324
    #define NO_HOOK ((int (*)(int))-1)
    enum level { LOW = -1, HIGH = 7, TOP = 7 };
    enum mask { ALL_BITS = 0xffffffff };
    enum { LOOSE = 3 };
    typedef struct point_s { int x; double y; } point;
    struct node { struct node *next; int value; };
    struct flags { unsigned on : 1; int level : 5; union { int whole; char part; }; };
    struct __attribute__((packed)) tight { char c; int i; };
    typedef uint16_t port;
    extern int counter;
    extern double ratio;
    extern const char *const motto;
    extern short table[3];
    extern const char open_ended[];
    extern int absent_variable;
    /** Adds "two" numbers. */
    int64_t add(int8_t t, uint64_t list);
    bool is_odd(int n);
    int pick(bool first, int a, int b);
    char next_char(char c);
    const char *echo(const char *text);
    point *origin(void);
    struct node *chain(void);
    struct flags *some_flags(void);
    struct tight *some_tight(void);
    point scaled(point p, int by);
    long double halve(long double x);
    bool divide(int a, int b, int *quotient, double *total);
    void name_of(int n, const char **name);
    intptr_t apply_hook(int (*hook)(int), int n);
    int sum(int count, ...);
    double first_real(int count, ...);
    int checked(int n);
    int absent(void);
    static inline int twice(int n) { return 2 * n; }`,
  "lib.c": `#include <stdarg.h>
    #include "lib.h"
    int counter = -5;
    double ratio = 0.5;
    const char *const motto = "exact";
    short table[3] = {1, 2, 3};
    const char open_ended[] = "abc";
    int64_t add(int8_t a, uint64_t b) { return a + (int64_t)b; }
    bool is_odd(int n) { return n & 1; }
    int pick(bool first, int a, int b) { return first ? a : b; }
    char next_char(char c) { return c + 1; }
    const char *echo(const char *text) { return text ? "echo" : 0; }
    point *origin(void) { static point p = {3, 1.5}; return &p; }
    struct node *chain(void) { static struct node b = {0, 2}, a = {&b, 1}; return &a; }
    struct flags *some_flags(void) { static struct flags f = {1, -3, {65}}; return &f; }
    struct tight *some_tight(void) { static struct tight t = {1, 77}; return &t; }
    point scaled(point p, int by) { return (point){p.x * by, p.y * by}; }
    long double halve(long double x) { return x / 2; }
    bool divide(int a, int b, int *quotient, double *total) { *quotient = a / b; *total += a; return a % b == 0; }
    void name_of(int n, const char **name) { if (n) *name = "one"; }
    intptr_t apply_hook(int (*hook)(int), int n) { return hook == NO_HOOK ? -1 : hook(n); }
    int sum(int count, ...) { return count; }
    double first_real(int count, ...) {
      va_list list;
      va_start(list, count);
      double x = va_arg(list, double);
      va_end(list);
      return x;
    }
    int checked(int n) { return n; }`,
  "m.i": `%module m
    %{
    #include "lib.h"
    %}
    %include <typemaps.i>
    %include <exception.i>
    %apply int *OUTPUT { int *quotient };
    %apply double *INOUT { double *total };
    %apply int *OUTPUT { const char **name };
    %varargs(float x) first_real;
    %exception checked { $action if (result < 0) SWIG_exception(SWIG_ValueError, "negative"); }
    %include "lib.h"
    %insert("lisp") %{ (defun bumped () (incf counter)) %}`,
};

/** What every backend gives for the same form. */
export const COMMON = {
  "(list m:max m:TITLE m:LOW m:TOP m:ALL_BITS m:LOOSE (max 1 2))": '(1000 "tea" -1 7 4294967295 3 2)',
  "(m:add -128 (expt 2 40))": String(2 ** 40 - 128),
  "(list (m:is_odd 3) (m:is_odd 256) (m:pick t 1 2) (m:pick nil 1 2))": "(t nil 1 2)",
  "(list m:counter (m::bumped) m:counter (setf m:ratio 2d0) m:ratio)": "(-5 -4 -4 2.0d0 2.0d0)",
  "(m:divide 7 2 1d0)": "nil; 3; 8.0d0",
  "(list (m:twice 4) (m:halve 3d0) (m:first_real 1 2.5))": "(8 1.5d0 2.5d0)",
  "(m:checked 2)": "2",
  "(m:checked -2)": "error: ValueError: negative",
  "(m:absent)": /^error: .*absent/s,
};

/** C++ for the backends that have no classes and no dispatch. */
export const FLAT_CXX = {
  files: {
    "m.i": `%module m
      %inline %{
      class Tally {
      public:
        int count = 0;
        int add(int n) { return count += n; }
        int add(const Tally &other) { return count += other.count; }
        void fail() { throw std::range_error("too many"); }
      };
      %}`,
  },
  expected: {
    "(let ((a (m:new_Tally))) (m:Tally_add__int a 2) (m:Tally_add__const_Tally_ref a a) (m:Tally_count_get a))": "4",
    "(handler-case (m:Tally_fail (m:new_Tally)) (m:foreign-exception (e) (m:foreign-exception-message e)))":
      '"too many"',
  },
};

export async function buildLibrary(space, flags) {
  const { stderr } = await space.quaffi(...flags, "-cwrap", "m.i");
  await space.buildLibrary("lib.c", "m_wrap.c");
  return [...stderr.matchAll(/'(\S+)' is not bound/g)].map(([, name]) => name);
}
