#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct point { short x, y; };
struct scene {
  char name[5];
  struct point origin, path[2];
  int grid[2][3];
  union { int whole; struct { uint16_t low, high; }; };
  long double precise;
  __int128 vast;
  int (*visit)(int);
  size_t last;
};
union word { uint32_t all; struct { uint8_t first, second; }; };
struct __attribute__((packed)) wire { char kind; uint32_t length; };
#pragma pack(push, 2)
struct even { char kind; double value; };
#pragma pack(pop)
struct spaced { char kind; _Alignas(32) char far; };
struct text { int length; short one[1]; short rest[]; };
typedef struct { struct point at; bool seen; } mark;
