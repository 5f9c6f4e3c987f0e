;;; The flat bindings and the CLOS layer run on ECL.

(is m:TITLE "pets")
(is (m:Dog_fetch (m:new_Dog) 3) 3)

(m:define_step triple (n) (* 3 n))
(is (m:walk (cffi:callback triple)) 6)

(defvar *dog* (make-instance 'm-clos:dog))

(is (m-clos:twice *dog*) "woofwoof")
(is (m-clos:tag *dog*) 7)
(is (m-clos:fetch *dog* "ball") -1)

(is (message-of (m-clos:fetch *dog* "")) "std::range_error: nothing")

(defclass cat (m-clos:animal) ())
(defmethod m-clos:sound ((self cat)) "miaow")

(is (m-clos:twice (make-instance 'cat)) "miaowmiaow")
