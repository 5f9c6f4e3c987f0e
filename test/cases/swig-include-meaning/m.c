#define WITH_TURBO
#include "engine.h"
ptrdiff_t engine_gap(void) { return -((ptrdiff_t)1 << 40); }
int late_pitch(void) { return 440; }
int turbo_boost(struct turbo *t) { return t->boost; }
int wheel_count(void) { return 4; }
