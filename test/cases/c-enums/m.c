#include "m.h"

enum sign negate(enum sign s) { return -s; }
enum top same_top(enum top v) { return v; }
enum vast double_vast(enum vast v) { return 2 * v; }
heading turn(heading h) { return !h; }
enum access grant(enum access a) { return a | RUNNING; }
