int exported(int x);
static inline int twice(int x) { return 2 * x; }
long double precise_root(long double x);
