#include "m.h"
struct point origin = { 1, { 2 }, 3 };
int level = 9;
enum colour last_colour(void) { return BLUE; }
