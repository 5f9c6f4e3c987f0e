#include <stdbool.h>
#include <stdint.h>

typedef enum { BLEND_NONE, BLEND_ADD = 4 } blend_mode;
typedef bool (*pixel_visitor)(uint32_t color, void *user);

extern const int canvas_version;

/** Calls the visitor until it returns false. */
void canvas_visit(pixel_visitor visitor, void *user);
blend_mode canvas_blend(blend_mode mode, double t);
int canvas_print(const char *format, ...);
int canvas_open(void) __asm__("canvas_open64");
static inline int canvas_area(int width, int height) { return width * height; }
