#include "real.h"
size_t big(handle h, agreed a, unsigned short standard) { return h + a + standard; }
struct partial *sample(void) { static struct partial p = { 1, 1000, 3 }; return &p; }
char *bytes(void) { return "x"; }
