#define MAX_CORNERS 8
struct polygon { int corner_count; double perimeter; };
double polygon_area(const struct polygon *shape);
double polygon_diameter(const struct polygon *shape);
int polygon_is_convex(const struct polygon *shape);
