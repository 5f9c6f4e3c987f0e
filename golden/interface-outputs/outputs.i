%module outputs
%include <typemaps.i>
%apply int *OUTPUT { int *remainder };
%apply double *INOUT { double *total };
int divide(int dividend, int divisor, int *remainder);
void accumulate(double *total, double amount);
