#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include "m.h"

struct mine_shaft { mine_mode mode; };
static int alive;
static int (*alarm_handler)(mine_truth);

const char *mine_last_error(void) { return "it has caved in"; }
int mine_shaft_open(mine_shaft **out, const char *name, mine_mode mode) {
  if (!*name) return -7;
  *out = malloc(sizeof **out);
  (*out)->mode = mode;
  return ++alive, MINE_OK;
}
void mine_shaft_free(mine_shaft *shaft) { free(shaft), alive--; }
mine_cart *mine_cart_new(int size) { return size ? (alive++, malloc(size)) : NULL; }
void mine_cart_free(mine_cart *cart) { free(cart), alive--; }
int mine_alive(void) { return alive; }
mine_mode mine_shaft_mode(mine_shaft *shaft) { return shaft->mode; }
int mine_shaft_sample(mine_shaft *shaft, mine_sample *out) { return *out = (mine_sample){2, !!shaft, "abc"}, 0; }
int mine_measure(int *depth, int ends[2]) { return *depth = 30, ends[0] = 1, ends[1] = 2, 5; }
long mine_dig(int fails) { return fails ? (errno = EACCES, -1) : 1L << 40; }
int mine_level(void) { return -3; }
int mine_is_safe(int is_lit) { return is_lit * 8; }
mine_truth mine_not(mine_truth value) { return !value; }
int mine_weigh(const double *loads, size_t count) { return count ? *loads + mine_weigh(loads + 1, count - 1) : 0; }
int mine_fill(void *buffer, size_t *size) { return memset(buffer, 1, *size -= 2), 0; }
void mine_on_alarm(int (*handler)(mine_truth)) { alarm_handler = handler; }
int mine_alarm(void) { return alarm_handler(5); }
void mine_shout(mine_echo echo) { echo("hello", 2, 7), echo("a\0b", 3, 8), echo("\xff!", 1, 9), echo(NULL, 0, 0); }
void mine_explore(mine_survey *survey) { survey(1, (mine_sample[]){{1, 0, "a"}, {2, 1, "b"}}, "\1\2\3", 2); }
