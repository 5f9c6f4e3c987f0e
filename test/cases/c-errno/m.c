#include <errno.h>
#include "m.h"
int fail_with(const char *why, int code) {
  if (code) errno = code;
  return -!!*why;
}
