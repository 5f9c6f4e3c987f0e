#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum sign { MINUS = -1, ZERO, PLUS, POSITIVE = PLUS };
enum top { TOP = 0x80000000 };
enum vast { VAST = 1ULL << 40 };
enum __attribute__((packed)) small { SMALL = 200 };
typedef enum { NORTH, SOUTH } heading;
enum access { READING = 1, WRITING = 2, RUNNING = 4 };
enum { FIRST_ID = 10, SECOND_ID };
enum sign negate(enum sign s);
enum top same_top(enum top v);
enum vast double_vast(enum vast v);
heading turn(heading h);
enum access grant(enum access a);
