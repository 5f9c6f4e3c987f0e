int gauge_read(void);
static inline int gauge_doubled(void) { return 2 * gauge_read(); }
