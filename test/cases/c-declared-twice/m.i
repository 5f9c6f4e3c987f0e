%module m
%include <typemaps.i>
%apply int *OUTPUT { int *odd };
%include "m.h"
