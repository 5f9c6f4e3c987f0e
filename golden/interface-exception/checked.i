%module checked
%include <exception.i>
%exception halve { $action if (result < 0) SWIG_exception(SWIG_ValueError, "negative"); }
%inline %{ int halve(int n) { return n / 2; } %}
