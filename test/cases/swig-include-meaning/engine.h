#include <stddef.h>
#include "turbo.h"
#include "wheel.h"
#ifndef AXLES
#define AXLES 2
#endif
struct loose { char c; size_t n; };
#include "enter.h"
struct tight { char c; size_t n; };
API ptrdiff_t engine_gap(void);
#include "leave.h"
struct car { struct turbo turbo; };
