%module m
%{
#include "m.h"
%}
%include <typemaps.i>
%apply char **OUTPUT { char **end };
%apply const char **OUTPUT { const char **rest };
%apply char **INOUT { char **cursor };
%apply struct word *OUTPUT { struct word *found };
%typemap(cin) const char *latin "(:string :encoding :latin-1)";
%include "m.h"
