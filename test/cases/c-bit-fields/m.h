#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum level { QUIET, LOUD = 3 };
typedef struct state {
  unsigned count : 3; int delta : 5; bool ready : 1; enum level level : 2;
  int : 0;
  uint64_t wide : 40;
  struct { unsigned inner : 4; };
  char after;
} state_t;
const char *describe_state(const state_t *s);
