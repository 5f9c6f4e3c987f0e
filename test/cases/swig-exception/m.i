%module m
%include <exception.i>
%{
#include <errno.h>
%}
#include <errno.h>
%exception { errno = 0; $action if (errno) SWIG_exception(SWIG_IOError, "$symname failed in $decl"); }
%exception own %{ $function result += 100; %}
%noexception spared;
%inline %{
const char *risky(int code) { errno = code; return "fine"; }
void silent(int code) { errno = code; }
int own(void) { errno = 1; return 1; }
int spared(void) { errno = 1; return 2; }
%}
%exception;
%inline %{ int afterwards(void) { errno = 1; return 3; } %}
