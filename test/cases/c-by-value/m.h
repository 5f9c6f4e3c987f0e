#include <stdbool.h>
#include <string.h>

enum color { RED, GREEN = 5, BLUE };
struct pair { int a; double b; };
struct tagged { const char *name; bool on; enum color color; };
struct nested { struct pair pair; short row[3]; };
struct floats { float v[3]; };
union either { int whole; float real; };
struct flags { unsigned low : 3; int mid : 5; bool on : 1; };
struct big { long v[9]; };
struct pair swap(struct pair p);
struct tagged tag(const char *name, bool on, enum color color);
const char *name_of(struct tagged t);
bool is_on(struct tagged t, bool flip);
enum color color_of(struct tagged t, enum color fallback);
void store(struct pair p, int *to);
struct nested grow(struct nested n);
struct floats rotate(struct floats f);
union either as_real(float x);
int whole_of(union either e);
struct flags flip(struct flags f);
struct big ends(struct big b);
size_t measure(size_t n, struct pair p);
int plain(int x);
struct huge { long double d[10]; };
double tail(long a, long b, long c, long d, long e, long f, long g, struct huge h, int n);
