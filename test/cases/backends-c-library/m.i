%module m
%{
#include "lib.h"
%}
%include <typemaps.i>
%include <exception.i>
%apply int *OUTPUT { int *quotient };
%apply double *INOUT { double *total };
%apply int *OUTPUT { const char **name };
%varargs(float x) first_real;
%exception checked { $action if (result < 0) SWIG_exception(SWIG_ValueError, "negative"); }
%include "lib.h"
%insert("lisp") %{ (defun bumped () (incf counter)) %}
