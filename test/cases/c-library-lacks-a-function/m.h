int missing(void);
int present(void);
static inline int three(void) { return 3; }
