%module(directors="1") m
%{
#include "m.h"
%}
%feature("director") Sign;
%include "m.h"
%template(Modes) Flags<Mode>;
