%module maps
%include <typemaps.i>
%typemap(cout) int is_empty ":boolean"
%typemap(in) (const char *text, int size) { $1 = $input; $2 = (int)strlen($input); }
%typemap(check) int by { if ($1 == 0) $1 = 1; }
%apply int *OUTPUT { int *rest };
%inline %{
int is_empty(const char *text, int size) { return !text || size == 0; }
int divide(int n, int by, int *rest) { *rest = n % by; return n / by; }
%}
