int present(int n);
int absent(int n);
static inline int twice_present(int n) { return 2 * present(n); }
static inline int twice_absent(int n) { return 2 * absent(n); }
#ifdef SWIG
static inline int imagined(struct nowhere *place) { return 0; }
#else
#define imagined(place) ((place)->depth)
#endif
