#include "parts/types.h"
#ifdef SWIG
%rename(from_header) remainder_of;
#endif
enum { MODULO = 7 %TINY_MAX };
int remainder_of(int a);
