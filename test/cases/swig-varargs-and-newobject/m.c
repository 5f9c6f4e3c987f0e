#include <malloc.h>
#include <stdarg.h>
#include <string.h>
#define WITH_REST(last, body) va_list rest; va_start(rest, last); body; va_end(rest)
double mixed(int first, ...) { WITH_REST(first, double x = va_arg(rest, double); x += va_arg(rest, int)); return first + x; }
int letters(const char *first, ...) {
  int n = 0;
  WITH_REST(first, for (const char *s = first; s; s = va_arg(rest, char *)) n += strlen(s));
  return n;
}
int open_ended(int count, ...) { int n = 0; WITH_REST(count, while (count--) n += va_arg(rest, int)); return n; }
char *owned(void) { return strcpy(malloc(50000), "text"); }
char *prefixed(void) { return owned(); }
char *borrowed(void) { return owned(); }
long in_use(void) { return mallinfo2().uordblks; }
