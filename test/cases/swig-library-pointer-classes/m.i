%include <cpointer.i>
%include <carrays.i>
%pointer_class(double, doublep)
%array_class(long, longs)
