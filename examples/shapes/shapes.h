#ifndef SHAPES_H
#define SHAPES_H

#include <stdbool.h>
#include <stddef.h>

#define SHAPES_VERSION "1.0"
#define SHAPES_MAX_CORNERS (1 << 3)

enum winding { WINDING_CLOCKWISE = -1, WINDING_NONE, WINDING_COUNTERCLOCKWISE };

struct point {
  double x, y;
};

struct polygon {
  size_t count;
  struct point corners[SHAPES_MAX_CORNERS];
};

/** Adds a corner. The result is false when the polygon is full. */
bool polygon_add(struct polygon *shape, double x, double y);

/** The area, and which way round the corners go. */
double polygon_area(const struct polygon *shape, enum winding *winding);

void polygon_debug_print(const struct polygon *shape);

#endif
