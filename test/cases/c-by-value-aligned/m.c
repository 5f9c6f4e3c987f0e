#include <string.h>
#include "m.h"

struct wide scale(int n, struct wide w) { w.d[0] *= n; w.d[1] *= n; return w; }
double total(long a, long b, long c, long d, long e, long f, long g, struct wide w) {
  return a + b + c + d + e + f + g + w.d[1];
}
enum color pick(struct wide w, bool first, enum color c, const char *s) {
  return first && w.d[0] == 1 ? c : (enum color)strlen(s);
}
struct quads exchange(struct quads q) { return (struct quads){ q.b, q.a + q.b }; }
