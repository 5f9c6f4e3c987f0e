#include "vec.h"
int vec_dot(vec *a, vec *b) { return a->x * b->x + a->y * b->y; }
