/* The fixed-width types come from the real header, so they are right for the target. */
%{
#include <stdint.h>
%}
#include <stdint.h>
