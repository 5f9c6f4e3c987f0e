;;; The glue runs each method in SWIG's order, with locals and fragments.

(is (everything 1) 2)
(is (taken) "arginit in check call out argout freearg newfree ret")

(is (list (ignore-errors (everything -1)) (taken)) '(nil "arginit in check freearg "))

(is (everything 0) 0)
(is (taken) "arginit in check freearg ")

(is (given 97) 107)
(is (two_locals) 501)
(is (measured "four" 1) 5)
(is (fraction 50) 0.5d0)
(is (spelled -1) "minus")

(is (guarded 7) 11)
(is (cffi:foreign-funcall "forced" :int) 1)
