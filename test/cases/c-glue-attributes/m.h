#define ALWAYS __attribute__((always_inline))

extern inline __attribute__((gnu_inline)) ALWAYS int only_inlined(int n) { return n + 1; }
/* With a plain prototype as well, the library has it. */
int also_exported(int n);
extern inline __attribute__((gnu_inline)) ALWAYS int also_exported(int n) { return n + 2; }

static inline __attribute__((deprecated)) int old(int n) { return n + 3; }
static inline __attribute__((warning("slow"))) int slow(int n) { return n + 4; }
static inline __attribute__((error("never"))) int never(int n) { return n; }
static inline __attribute__((unavailable)) int gone(int n) { return n; }

#ifdef __x86_64__
static inline ALWAYS __attribute__((target("popcnt"))) int bits(unsigned n) { return __builtin_popcount(n); }
#else
static inline int bits(unsigned n) { return __builtin_popcount(n); }
#endif

static inline int logged(int level, int line) { return level * line; }
#define logged(level) logged(level, __LINE__)
inline int traced(int line, int level) { return line - level; }
#define traced(...) traced(__LINE__, __VA_ARGS__)

int real_target(int n);
static int weakly(int n) __attribute__((weakref("real_target"), unused));
