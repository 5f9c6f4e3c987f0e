#include <stdbool.h>

enum color { RED, GREEN = 5, BLUE };
struct wide { long double d[2]; };
typedef float quad __attribute__((vector_size(16)));
struct quads { quad a, b; };
struct wide scale(int n, struct wide w);
double total(long a, long b, long c, long d, long e, long f, long g, struct wide w);
enum color pick(struct wide w, bool first, enum color c, const char *s);
struct quads exchange(struct quads q);
