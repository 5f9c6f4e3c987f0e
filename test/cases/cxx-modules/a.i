%module a
%{
#include "a.h"
%}
%include "a.h"
%inline %{ static int id() { return 1; } %}
