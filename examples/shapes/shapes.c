#include "shapes.h"

#include <stdio.h>

bool polygon_add(struct polygon *shape, double x, double y) {
  if (shape->count == SHAPES_MAX_CORNERS) return false;
  shape->corners[shape->count++] = (struct point){x, y};
  return true;
}

double polygon_area(const struct polygon *shape, enum winding *winding) {
  double twice = 0;
  for (size_t i = 0; i < shape->count; i++) {
    struct point a = shape->corners[i], b = shape->corners[(i + 1) % shape->count];
    twice += a.x * b.y - b.x * a.y;
  }
  *winding = (twice > 0) - (twice < 0);
  return twice * *winding / 2;
}

void polygon_debug_print(const struct polygon *shape) {
  printf("%zu corners\n", shape->count);
}
