%module c
%{
#include "a.h"
%}
%import(module="a") "a.h"
%inline %{ struct Bird : Animal { int legs() const override { return 2; } }; %}
