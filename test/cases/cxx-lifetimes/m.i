%module(directors="1") m
%{
#include "m.h"
%}
%include <typemaps.i>
%feature("director") Banner;
%exception guarded_longer { $action if (!result) throw 1; }
%exception guarded_tail { $action }
%exception guarded_larger { $action if (!result) throw 1; }
%typemap(check) const std::string &checked { if ($1->empty()) throw 2; }
%typemap(in) const char *copied (std::string copy) { copy = $input; $1 = copy.c_str(); }
%typemap(in) const char *duplicated { $1 = strdup($input); }
%typemap(freearg) const char *duplicated { memset((void *)$1, '#', strlen($1)); free((void *)$1); }
%apply const std::string & { Piece };
%apply SWIGTYPE *OUTPUT { const char **rest };
%apply SWIGTYPE *INOUT { std::string &both };
%include "m.h"
