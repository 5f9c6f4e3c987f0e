%module m
%{
#include "m.h"
%}
%feature("docstring", "0");
%insert("lisphead") %{
(cl:defpackage :tools (:use :cl))
(cl:defpackage :post (:use :cl))
(cl:in-package :tools)
(cffi:defcstruct post::date (post::own :char))
%}
%insert("swiglisp") %{
(cl:in-package :post)
(cl:eval-when (:compile-toplevel :load-toplevel :execute)
%}
#define OFFICE "north"
enum { FIRST_CLASS = 1 };
%insert("swiglisp") %{ ) %}

struct address { int zip; unsigned street; char flat_0; char flat_1; short floor; int weight; };
%ignore letter_t;
%ignore parcel;
%include "m.h"
