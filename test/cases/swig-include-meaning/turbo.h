#ifndef TURBO_H
#define TURBO_H
#ifndef HAVE_TURBO_TYPE
#define HAVE_TURBO_TYPE
struct turbo { int boost; };
#endif
#ifdef WITH_TURBO
int turbo_boost(struct turbo *t);
#else
int turbo_absent(void);
#endif
#endif
