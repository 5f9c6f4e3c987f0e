%module shapes

%include <typemaps.i>

// polygon_area becomes polygon-area, and SHAPES_VERSION becomes +shapes-version+.
%feature("intern_function", "1");

// The pointer becomes a second return value.
%apply SWIGTYPE *OUTPUT { enum winding *winding };

%ignore polygon_debug_print;

%include "shapes.h"
