#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include "other.h"

enum shade { DARK, LIGHT };
struct link { int weight; struct link *next; };
struct pen { char tag; struct { short x, y; } at; int trail[3]; int tilt : 5; unsigned worn : 3; enum shade shade;
             const char *name; int (*press)(struct pen *, int); };
struct cap { long weight; };
struct span { int from, to; };
extern int pen_count;
extern const short pen_sizes[3];

struct pen *pen_get(void);
int pen_move(struct pen *pen, int by);
enum shade pen_shade(enum shade shade, bool flips);
const char *pen_keep(const char *text);
const char *pen_kept(void);
double pen_sum(int count, ...);
int pen_weigh(struct link *link);
int pen_log(int n);

#define PACK(high, low) (((uint32_t)(high) << 16) | (uint16_t)(low))
#define SWAP(x) ((uint16_t)((uint8_t)(x) << 8 | (x) >> 8))
#define BELOW(a, b) ((a) < (unsigned)(b))
#define MOD(a, b) ((a) % (b))
#define BIT(n) (1u << (n))
#define RADIANS(degrees) ((degrees) * 3.0 / 180)
#define RATIO(a, b) ((double)(a) / (double)(b))
#define AT_MOST(a, b) ((float)(a) <= (float)(b))
#define SECOND(unused, b) ((b) + 0)
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define LIKELY(x) __builtin_expect(!!(x), 1)
#define FROM_BIG(x) __builtin_bswap32(x)
#define FROM_LITTLE(x) (x)
#define TO_POINTER(n) ((void *)(intptr_t)(n))
#define TO_INT(p) ((int)(intptr_t)(p))

#define PEN_Y(p) ((p)->at.y)
#define PEN_STEP(p, i) (((struct pen *)(p))->trail[i])
#define PEN_TRAIL(p) (&(p)->trail[1])
#define PEN_WEAR(p) ((p)->tilt * 10 + ((p)->worn - 8))
#define PEN_SHADE(p) ((p)->shade)
#define PEN_NAME(p) ((p) != NULL ? (p)->name : "none")
#define PEN_PRESS(p, n) (p)->press((p), (n) + 1)
#define PEN_SIZE(i) (pen_sizes[i] + pen_count)
#define THE_PEN (pen_get())
#define LINK_TOTAL(l) ((l)->weight + pen_weigh(l))
#define LINK_OF(p) ((struct link *)((char *)(p) - offsetof(struct link, next)))

#define pen_back(pen, by) pen_move(pen, -(by))
#define pen_flipped(shade) pen_shade(shade, true)
#define pen_is_dark(shade, flips) (pen_shade(shade, flips) == DARK)
#define pen_keep_name() pen_keep("näme")
#define pen_tail(text) (strchr(text, '/') + 1)
#define pen_is_short(text) (strlen(text) < 3)
#define pen_add(a, b) pen_sum(2, (float)(a), (double)(b))
#define pen_twice(n) unbound_twice(n)
#define pen_log_both(a, b) do { pen_log(a); pen_log(b); } while (0)
#define pen_log_if(a, b) ((a) && pen_log(b))
#define Pen_Move(pen) pen_move(pen, 100)

#define HEFT(p) ((p)->weight)
#define QUOTE(x) #x
#define GLUE(x) pen_##x
#define BYTES(x) sizeof(x)
#define ABSOLUTE(x) __builtin_abs(x)
#define HERE(x) ((x) + __LINE__)
#define BUMP(p) (((struct pen *)(p))->tag++)
#define WIDE(x) ((long double)(x) * 2)
#define PAST(x) ((x) >> 32)
#define SAY(x) pen_sum(1, "%s", x)
