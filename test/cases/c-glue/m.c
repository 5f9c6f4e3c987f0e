#include "m.h"

long double precise;
_Thread_local int per_thread;
int tight_sum(struct tight t) { return t.c + t.i; }
double settle(union disputed u) { return u.d; }
long double half(long double x) { return x / 2 + precise; }
__int128 triple(__int128 x) { return 3 * x; }
unsigned __int128 most(void) { return -steps[0]; }
double complex turn(double complex z) { return z * I; }
float complex turn_float(float complex z) { return z * I; }
long double complex turn_long(long double complex z) { return z * I; }
lanes add_lanes(lanes a, lanes b) { return a + b; }
