%module m
%{
#include "m.h"
%}
%include <typemaps.i>
%feature("mask-traps", "0") is_huge_unmasked;
%include "m.h"
