%module boxes
%inline %{
template <class T> struct Box { T get() const { return T(); } };
template <class T> T larger(T left, T right) { return left > right ? left : right; }
%}
%template(IntBox) Box<int>;
%template(larger_double) larger<double>;
