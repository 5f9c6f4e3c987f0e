%{
#include <wchar.h>
%}
#include <stddef.h>
