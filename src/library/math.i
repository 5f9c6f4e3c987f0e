/* The commonest parts of math.h. */
%{
#include <math.h>
%}

double sin(double x), cos(double x), tan(double x), asin(double x), acos(double x), atan(double x);
double sinh(double x), cosh(double x), tanh(double x), exp(double x), log(double x), log10(double x);
double sqrt(double x), ceil(double x), floor(double x), fabs(double x);
double atan2(double y, double x), pow(double x, double y), fmod(double x, double y);

%constant double M_E = M_E;
%constant double M_LOG2E = M_LOG2E;
%constant double M_LOG10E = M_LOG10E;
%constant double M_LN2 = M_LN2;
%constant double M_LN10 = M_LN10;
%constant double M_PI = M_PI;
%constant double M_PI_2 = M_PI_2;
%constant double M_PI_4 = M_PI_4;
%constant double M_1_PI = M_1_PI;
%constant double M_2_PI = M_2_PI;
%constant double M_2_SQRTPI = M_2_SQRTPI;
%constant double M_SQRT2 = M_SQRT2;
%constant double M_SQRT1_2 = M_SQRT1_2;
