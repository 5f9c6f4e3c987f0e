#include <stdarg.h>
#include "m.h"

int counter;
short table[3];
double add_all(int count, ...) {
  va_list ap;
  va_start(ap, count);
  double sum = va_arg(ap, int);
  while (--count) sum += va_arg(ap, double);
  va_end(ap);
  return sum;
}
bool invert(bool b) { return !b; }
int versioned(void) { return 2; }
int ask(filter f) { return f("word", RIGHT, 0.5) ? 10 : 20; }
void repeat(action *a) { a(); a(); }
int bump(void) { table[2] = 7; return ++counter; }
unsigned char narrow(signed char c, float f) { return c * f; }
