#define MAX_WIDTH 640
struct window_size { int pixelWidth; };
int resizeWindow(struct window_size *new_size);
