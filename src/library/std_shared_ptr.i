%{
#include <memory>
%}

/* An object of this class that Lisp makes is shared from the start, which shared_from_this needs. */
%define %shared_ptr(TYPE...)
%feature("smartptr") TYPE;
%template() std::shared_ptr< TYPE >;
%enddef
