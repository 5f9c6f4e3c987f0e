%{
#include <stdlib.h>
%}
typedef int bool;
bool abs(bool n);
