#include <stdint.h>
struct tight { char c; int n; } __attribute__((packed));
static inline uint64_t all_ones(void) { return ~(uint64_t)0; }
char *bytes(void);
