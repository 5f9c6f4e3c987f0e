%module m
%{
#include "m.h"
%}
%ignore lamp_secret_v2;
%newobject lamp_name_v2;
double SQUARE(double x);
%include "m.h"
double CUBE(double);
void LAMP_OFF(struct lamp *lamp);
int lamp_extra LAMP_ARGS((int n));
%insert("swiglisp") %{
(cl:defun lamp_own (x) (cl:list :own x))
%}
