%insert("init") %{ started = in_wrapper(); %}
%init { started += 1; }
%wrapper %{ static int in_wrapper(void) { return in_header() * 2; } %}
%insert(header) %{ static int in_header(void) { return in_runtime() * 3; } %}
%runtime %{ SWIGINTERN int in_runtime(void) { return AT_THE_TOP; } %}
%begin %{
#ifndef SWIGEXPORT
#define AT_THE_TOP 5
#endif
%}
%inline %{ int started; %}
%insert("header") "part.inc"
%insert ( "swiglisp" )
%{ (cl:defparameter *order* (cl:list *head*)) %}
#define LATER 1
%insert(swiglisp) %{ (cl:defparameter *after* LATER) %};
%insert("lisphead") "head.lisp"
%module m
