#include "m.h"
static int height = 10;
int pile_set(void *pile, int top) { return *(int *)pile + top; }
void *pile_get(void) { return &height; }
