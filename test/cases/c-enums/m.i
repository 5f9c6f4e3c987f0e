%module m
%feature("bitfield") access;
%include "m.h"
