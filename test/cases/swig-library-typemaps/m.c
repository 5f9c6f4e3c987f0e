#include "m.h"
int divide(int n, int *rest, int by) { *rest = n % by; return n / by; }
void exchange(double *a, double *b) { double c = *a; *a = *b; *b = c; }
void several(short *in, wide *big, _Bool *flag, float *f) { *big = *in; *flag = 1; *f *= 2; }
int untouched(const char **text) { return text == 0; }
