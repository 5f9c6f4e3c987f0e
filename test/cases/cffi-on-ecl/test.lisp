;;; The flat bindings and the CLOS layer run on ECL.

(is m:TITLE "pets")
(is (m:Dog_fetch (m:new_Dog) 3) 3)

(m:define_step triple (n) (* 3 n))
(is (m:walk (cffi:callback triple)) 6)

(is (list (m:copy_of "again") (m:copy_of (cffi:null-pointer))) '("again" nil))
(is (integer-length (m:most)) (* 8 (cffi:foreign-type-size :pointer)))

(defvar *dog* (make-instance 'm-clos:dog))

(is (m-clos:twice *dog*) "woofwoof")
(is (m-clos:tag *dog*) 7)
(is (m-clos:fetch *dog* "ball") -1)

(is (message-of (m-clos:fetch *dog* "")) "std::range_error: nothing")

(defclass cat (m-clos:animal) ())
(defmethod m-clos:sound ((self cat)) "miaow")

(is (m-clos:twice (make-instance 'cat)) "miaowmiaow")

;; A callback that was not compiled outlives a collection, and the reuse of what that frees.
#+ecl (loop repeat 3 do (ext:gc t)
            (loop for size from 0 to 64 do (loop repeat 3000 collect (make-string size :element-type 'base-char :initial-element #\~)))
            (make-list 500000))
(is (list (m:walk (cffi:callback triple)) (m-clos:twice (make-instance 'cat))) '(6 "miaowmiaow"))
