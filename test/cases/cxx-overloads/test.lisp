;;; An overload is picked by the types of the Lisp arguments.

(defvar *s* (c:make-square))

(is (mapcar #'c:pick (list t nil 1 (expt 2 40) (expt 2 63) 1f0 1d0 1/2 "s" :foot :green *s*))
    '("bool" "bool" "int" "long long" "unsigned" "float" "double" "double" "string" "unit" "colour" "square"))

(signals error (c:pick (list 1)) "No overload of C:PICK" "geo::pick(bool)" "geo::pick(const geo::Square &)")

(is (c:other :metre) :foot)
(is (f:other :foot) :metre)

(is (f:pick 1) "int")
(is (f:pick "s") "string")
(is (f:pick__float 1f0) "float")
