%insert("lisphead") %{
(cl:eval-when (:compile-toplevel :load-toplevel :execute)
  (cl:dolist (name '(:api :impl)) (cl:unless (cl:find-package name) (cl:make-package name :use '()))))
(cl:in-package :impl)
%}
%feature("export");
%feature("export", "0") rand;
%feature("export", package="api") labs;
%feature("export", package="'api") atoi;
#define K 1
enum { LOOSE };
enum side { LEFT };
struct box { int lid; };
int rand(void), toupper(int), atoi(const char *);
long labs(long);
