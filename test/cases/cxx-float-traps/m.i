%module(directors="1") m
%{
#include "m.h"
%}
%feature("director") Meter;
%exception guarded_ratio { $action }
%include "m.h"
