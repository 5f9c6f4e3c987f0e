#include <stddef.h>
typedef long handle;
typedef unsigned short agreed;
struct partial { double first; long wrong; int last; };
#define doubled(n) (2 * (n))
struct partial *sample(void);
size_t big(handle h, agreed a, unsigned short standard);
