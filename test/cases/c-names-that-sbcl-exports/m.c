#include "m.h"
#include <stdarg.h>
#include <stdlib.h>

int parse_number(const char *text) { return atoi(text); }
struct range parse_token(int low) { return (struct range){low, low + 1}; }

int spawn(int count, ...) {
  va_list values;
  va_start(values, count);
  double first = va_arg(values, double);
  va_end(values);
  return count + (int)first;
}

int generations = 3;
const int page_table_pages = 4;
int page_table[2] = {5, 6};
