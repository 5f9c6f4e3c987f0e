%module own
%insert("lisphead") %{
(eval-when (:compile-toplevel :load-toplevel :execute)
  (defun marked (id &key type)
    (intern (format nil (ecase type (:constant "+~:@(~A~)+") ((:operator :type :slot) "~:@(~A~)")) id))))
%}
%typemap(ffitype) const void *text ":cstring";
#define LIMIT 4
enum side { LEFT, RIGHT };
struct list { int length; };
int abs(int n);
unsigned long strlen(const void *text);
