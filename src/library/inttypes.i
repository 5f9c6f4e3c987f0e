%{
#include <inttypes.h>
%}
#include <inttypes.h>
