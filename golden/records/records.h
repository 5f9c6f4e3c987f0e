#include <stdint.h>

/** Laid out as CFFI would do it, so it needs no offsets. */
struct sample {
  uint16_t channel;
  float values[2][3];
  const char *label;
};

struct __attribute__((packed)) frame {
  uint8_t kind;
  uint32_t length;
};

typedef struct event_s {
  int code;
  union {
    struct sample sample;
    struct frame frame;
  };
} event;

struct broken {
  missing_t member;
};
