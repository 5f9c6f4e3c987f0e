#define BUILDING
#include <stdlib.h>
#include "m.h"
int lamp_count_v2 = 7, lamp_limit = 1, lamp_limit64 = 64;
int lamp_open_v2(int mode) { return mode + 2; }
char *lamp_name_v2(void) { return calloc(1, 1); }
int lamp_size(void) { return 1; }
long lamp_size64(void) { return 1L << 40; }
int lamp_dim(int level) { return level - 1; }
int lamp_dim_by(int level, int step) { return level - step; }
int lamp_fast(int level) { return level != 0; }
int lamp_extra(int n) { return -n; }
