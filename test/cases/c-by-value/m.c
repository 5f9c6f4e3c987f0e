#include <string.h>
#include "m.h"

struct pair swap(struct pair p) { return (struct pair){ p.b, p.a }; }
struct tagged tag(const char *name, bool on, enum color color) {
  return (struct tagged){ *name ? "some" : "none", !on, color + 1 };
}
const char *name_of(struct tagged t) { return strcmp(t.name, "x") ? "other" : "x"; }
bool is_on(struct tagged t, bool flip) { return t.on != flip; }
enum color color_of(struct tagged t, enum color fallback) { return t.on ? t.color : fallback; }
void store(struct pair p, int *to) { *to = p.a; }
struct nested grow(struct nested n) { n.pair.b *= 2; n.row[2]++; return n; }
struct floats rotate(struct floats f) { return (struct floats){{ f.v[1], f.v[2], f.v[0] }}; }
union either as_real(float x) { return (union either){ .real = x }; }
int whole_of(union either e) { return e.whole; }
struct flags flip(struct flags f) { f.low++; f.mid = -f.mid; f.on = !f.on; return f; }
struct big ends(struct big b) { b.v[0] = b.v[8]; return b; }
size_t measure(size_t n, struct pair p) { return n + p.a; }
int plain(int x) { return x + 1; }
double tail(long a, long b, long c, long d, long e, long f, long g, struct huge h, int n) {
  return a + b + c + d + e + f + g + h.d[9] + n;
}
