%module(directors="1") m
%{
#include "m.h"
%}
%feature("director") Tagged;
%feature("director") Told;
%feature("director") Plain;
%feature("director") Listening;
%feature("director:bases", "Counter(start * step)") Told;
%include "m.h"
