#include <stddef.h>

struct header { char tag; int length; };

/** How many slots a table has. */
#define SLOTS (1 << 4)
#define ALL_BITS (~0u)
#define LENGTH_AT offsetof(struct header, length)
#define SEPARATOR ':'
#define RATIO (1 / 3.0f)
#define BANNER "table " "1.0"
#define NO_TABLE ((void *)-1)
#define ENDLESS __builtin_inf()
#define KEY_a 97
#define KEY_A 65

static const short HALF = SLOTS / 2;
