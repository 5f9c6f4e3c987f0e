#include "m.h"
#include <stdio.h>
state_t a_state = { 5, -3, true, LOUD, 1ULL << 39, {9}, 'z' };
const char *describe_state(const state_t *s) {
  static char text[99];
  sprintf(text, "%d %d %d %d %llu %d %c", s->count, s->delta, s->ready, s->level, 0ULL + s->wide, s->inner, s->after);
  return text;
}
