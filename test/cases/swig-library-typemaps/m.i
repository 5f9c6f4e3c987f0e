%include <typemaps.i>
%exception { $action }
%apply int *OUTPUT { int *rest };
%apply double *INOUT { double *a, double *b };
%apply unsigned long long *OUTPUT { wide *big };
%include "m.h"
