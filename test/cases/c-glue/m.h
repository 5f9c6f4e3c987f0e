#include <complex.h>
#include <stdbool.h>

struct __attribute__((packed)) tight { char c; int i; };
union disputed { double d; char : 0; };
typedef float lanes __attribute__((vector_size(16)));
extern long double precise;
extern _Thread_local int per_thread;
static const int steps[] = { 1, 2, 3 };
int tight_sum(struct tight t);
double settle(union disputed u);
long double half(long double x);
__int128 triple(__int128 x);
unsigned __int128 most(void);
double complex turn(double complex z);
float complex turn_float(float complex z);
long double complex turn_long(long double complex z);
lanes add_lanes(lanes a, lanes b);
static inline const char *answer(bool yes) { return yes ? "yes" : "no"; }
static inline int corner(int n, int grid[n][n]) { return grid[n - 1][n - 1]; }
static inline __attribute__((deprecated)) int old(void) { return 1; }
