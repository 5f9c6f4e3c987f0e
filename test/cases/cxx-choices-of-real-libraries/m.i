%{
#include "m.h"
%}
%ignore Hidden;
%rename(Couple) Twins;
%include "m.h"
