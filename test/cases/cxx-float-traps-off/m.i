%module m
%feature("mask-traps") is_huge_masked;
%inline %{
typedef double (*source)(double);
bool is_huge(double a, double b) { return a / b > 1e300; }
bool is_huge_masked(double a, double b) { return a / b > 1e300; }
double ask(source f) { return f(1); }
%}
