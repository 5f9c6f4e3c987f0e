%module m
typedef short ptrdiff_t;
#define TRIES 4;
#define FAMILY 23
#define GONE 6
%include "enter.h"
%include "engine.h"
API int late_pitch(void);
#define WITH_TURBO
%include "turbo.h"
%include "copy/wheel.h"
%include "unused.h"
%include "stdint.h"
