#include "m.h"
int shape_area(const struct shape *shape) { return shape->side * shape->side + shape->corner.y; }
int shape_apply(visitor visit) { return visit(20); }
int add(int a, int b) { return a + b; }
int level_of = 7;
