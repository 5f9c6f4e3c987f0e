/* Every C++ exception becomes a Lisp condition, with or without this file. */
%{
#include <stdexcept>
#include <typeinfo>
%}
