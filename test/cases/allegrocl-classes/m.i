%module m
%{
#include "shapes.h"
%}
%include <typemaps.i>

%include "shapes.h"
