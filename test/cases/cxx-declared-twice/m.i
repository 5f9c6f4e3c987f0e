%module m
%{
#include "m.h"
%}
%include <typemaps.i>
%apply int *OUTPUT { int *found };
%rename(span_length) length;
%include "m.h"
