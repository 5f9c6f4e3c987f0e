#include <stdarg.h>
#include "m.h"

int pen_count = 100;
const short pen_sizes[3] = {1, -2, 3};
static int press(struct pen *pen, int n) { return pen->tag + n; }
static struct pen pen = {7, {1, -2}, {10, 20, 30}, -3, 5, LIGHT, "quill", press};
static const char *kept;
static int logged;

struct pen *pen_get(void) { return &pen; }
int pen_move(struct pen *p, int by) { return p->at.x + by; }
enum shade pen_shade(enum shade shade, bool flips) { return flips ? !shade : shade; }
const char *pen_keep(const char *text) { return kept = text; }
const char *pen_kept(void) { return kept; }
int pen_weigh(struct link *link) { return link->weight; }
int pen_log(int n) { return logged = logged * 10 + n; }
int unbound_twice(int n) { return 2 * n; }
double pen_sum(int count, ...) {
  va_list list;
  double sum = 0;
  va_start(list, count);
  while (count--) sum += va_arg(list, double);
  va_end(list);
  return sum;
}
