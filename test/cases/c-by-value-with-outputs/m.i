%module m
%include <typemaps.i>
%feature("bitfield") access;
%include "m.h"
