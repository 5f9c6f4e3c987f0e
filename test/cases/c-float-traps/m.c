#include "m.h"
#include <fenv.h>
#include <pthread.h>
#include <stdarg.h>

double ratio(double a, double b) { return a / b; }
int is_huge(double a, double b) { return a / b > 1e300; }
int is_huge_unmasked(double a, double b) { return a / b > 1e300; }
int is_huge_in_long_double(double a, double b) { volatile long double r = (long double)a / b; return r > 1e300; }
int is_nan(double a) { volatile double r = a / a; return r != r; }
int span_is_huge(struct span span) { return is_huge(span.rise, span.run); }
void divide(double a, double b, double *quotient) { *quotient = a / b; }
void round_up(int on) { fesetround(on ? FE_UPWARD : FE_TONEAREST); }

int inverses_are_huge(int count, ...) {
  va_list values;
  int huge = 0;
  va_start(values, count);
  while (count--) huge += is_huge(1, va_arg(values, double));
  va_end(values);
  return huge;
}

int inverse_is_huge(source f) {
  double answer = f(0);
  return is_huge(1, answer) && is_huge_in_long_double(1, answer);
}

static void *run(void *f) { return inverse_is_huge(*(source *)f) ? f : 0; }

int inverse_in_thread_is_huge(source f) {
  pthread_t thread;
  void *result;
  pthread_create(&thread, 0, run, &f);
  pthread_join(thread, &result);
  return result != 0;
}
