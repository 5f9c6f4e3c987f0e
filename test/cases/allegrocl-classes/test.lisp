;;; A C++ class has overloads, default arguments, bases and a namespace.

(defvar *box* (m.geo:new_Box 2))
(is (mapcar (lambda (class) (typep *box* class)) '(m.geo:Named m.geo:Counted ff:foreign-pointer)) '(t t t))

(is (mapcar (lambda (by) (m.geo:Box_grow *box* by)) (list 1 0.5d0 1/2 "x" *box*))
    '("int" "double" "double" "string" "counted"))

(is (m.geo:Box_grow *box* 1 t) "double")
(is (m.geo:Box_width *box*) 5.0d0)
(is (m.geo:Counted_tag *box*) 7)

(is (search "No overload of M.GEO:BOX_GROW" (message-of (m.geo:Box_grow *box* :what))) 0)

(setf (m.geo:Named_name *box*) (format nil "é~C." (code-char 0)))
(is (length (m.geo:Named_name *box*)) 3)

(is (m:shout "hey") "hey!")

(is (m:area 1) 3)
(is (m.geo:area 1) 1)
(is (m.geo.deep:area 1) 2)
(is (m.geo.deep:area 1d0) -1)

(is (setf (m.geo.deep:scale) 3.0) 3.0)
(is (m.geo.deep:scale) 3.0)
(is m.geo:Unit_Foot 3)
(is m.geo:Box_Right 1)

(is (handler-case (m.geo:Box_fail *box*) (swig:foreign-exception (e) (swig:foreign-exception-message e)))
    "too wide")

(signals error (m.geo:Box_width (m.geo:new_Counted)) " is not a geo::Box")

(is (m.geo:Box_width (m.geo:Box___add__ *box* *box*)) 10.0d0)
(is (m.geo:Box_alive) 2)

(m.geo:delete_Box (m.geo:Box___add__ *box* *box*))
(is (stand-in:run-finalizations) 2)

(m.geo:delete_Box *box*)
(is (m.geo:Box_alive) 0)

(signals error (m.geo:Box_width *box*) "has been deleted")
(is (m.geo:Box_width (m.geo:new_Box)) 1.0d0)
