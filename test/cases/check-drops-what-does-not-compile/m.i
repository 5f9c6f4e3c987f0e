%{
#include "m.h"
%}
%include "m.h"
%template(Shelf) Rack<Crate>;
