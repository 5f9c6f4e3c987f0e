%module m
%insert("lisphead") %{
(cl:eval-when (:compile-toplevel :load-toplevel :execute)
  (cl:defun tagged (name kind cl:&optional (package cl:*package*))
    (cl:intern (cl:format cl:nil "~:@(~A/~A~)" kind name) package)))
%}
%feature("intern_function", "tagged");
%feature("intern_function", "1") setYtoZero2;
%feature("intern_function", "1") MAX_size;
%feature("intern_function", "1") hitCount;
%feature("intern_function", "0") untouched;
%rename(renamed) original;
#define K 1
#define MAX_size 2
enum { LOOSE = 3 };
enum side { LEFT, RIGHT };
struct box { int lid; };
typedef short small;
int v, hitCount;
enum side original(void);
int setYtoZero2(void), untouched(void);
%feature("intern_function", "");
int afterwards(void);
