;;; attribute.i makes attributes of methods.

(defvar *box* (m-clos:make-box))

(setf (m-clos:width *box*) 5 (m-clos:depth *box*) 4)
(is (m-clos:area *box*) 40)

(setf (m-clos:x (m-clos:corner *box*)) 7 (m-clos:x (m-clos:copy *box*)) 9)
(is (m-clos:x (m-clos:copy *box*)) 7)

(setf (m-clos:label *box*) "top")
(is (m-clos:label *box*) "top!")

(file-lacks "m.lisp" "getWidth" "setWidth" "Box_area_set")
