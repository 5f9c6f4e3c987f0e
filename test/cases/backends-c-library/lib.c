#include <stdarg.h>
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
int checked(int n) { return n; }
