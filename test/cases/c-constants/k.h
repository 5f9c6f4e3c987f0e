#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
struct box { char tag; int sides[4]; struct { short x, y; } corner; };
enum { LOW = 1, HIGH = LOW << 4 };
extern const int primes[3];
#define TWICE(x) (2 * (x))
#define QUOTED(x) #x
#define SHIFTED (5 >> 1)
#define TRUNCATED (-7 / 2)
#define ALL_ONES (~0u)
#define MIXED_SIGNS (-1 < 0u)
#define OCTAL 010
#define WIDEST UINT64_MAX
#define VAST ((__int128)1 << 100)
#define NARROWED ((uint8_t)300)
#define TO_BOOL ((bool)5)
#define ENUMERATORS (HIGH | LOW)
#define NESTED_CALL TWICE(TWICE(3))
#define BOX_SIZE sizeof(struct box)
#define NESTED_OFFSET offsetof(struct box, corner.y)
#define ELEMENT_OFFSET offsetof(struct box, sides[2])
#define OLD_OFFSET ((size_t)&((struct box *)0)->sides)
#define ELEMENT_COUNT (sizeof primes / sizeof primes[0])
#define SELECTED _Generic(1L, int: 1, long: 2, default: 3)
#define SWAPPED __builtin_bswap16(0x1234)
#define ABSOLUTE __builtin_fabs(-2.5)
#define LETTER 'a'
#define ESCAPED '\n'
#define WIDE_LETTER L'\u00e9'
#define SINGLE 0.1f
#define DIVIDED (1 / 3.0)
#define HEX_FLOAT 0x1.8p1
#define MINUS_ZERO (-0.0)
#define GREATEST DBL_MAX
#define EXTENDED 1.1L
#define EXTENDED_PRECISION ((1.0L + DBL_EPSILON / 4) - 1.0L > 0)
#define EXTENDED_RANGE (LDBL_MAX * 0)
#define JOINED "a" "b" QUOTED(c)
#define AWKWARD "say \"hi\" \\ ~a #.(x)"
#define SUFFIX ("prefix" + 3)
#define ACCENT "é"
#define WIDE_TEXT L"wide é"
#define UTF16_TEXT u"\U0001F600"
#define NOT_TEXT "\xff\1"
#define LEAST_DOUBLE 4.9406564584124654e-324
#define LEAST_FLOAT 1e-45f
#define WITH_NUL "a\0b"
#define NO_ADDRESS ((void *)-1)
#define CHANGED 1
#undef CHANGED
#define CHANGED 2
#define GONE 1
#undef GONE
#define A_TYPE unsigned int
#define BY_ZERO (1 / 0)
static const unsigned char WRAPPED = 258;
static const double THIRD = HIGH / 48.0;
static const char GREETING[] = "hello";
static const char UNENDED[2] = "hi";
static const char ROOMY[8] = "hi";
static const char *const FAREWELL = "bye";
static const char *LOOSE = "free";
