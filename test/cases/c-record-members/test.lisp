;;; Lisp finds each member where C put it.

(defun slot (variable type name)
  (cffi:foreign-slot-value (cffi:foreign-symbol-pointer variable) type name))

(defun address (variable type name)
  (cffi:foreign-slot-pointer (cffi:foreign-symbol-pointer variable) type name))

(defun in-scene (name) (slot "a_scene" '(:struct scene) name))

(is (values (cffi:foreign-string-to-lisp (in-scene 'name))) "abcd")
(is (cffi:foreign-slot-value (address "a_scene" '(:struct scene) 'origin) '(:struct point) 'y) 2)

(let ((second-point (cffi:mem-aptr (address "a_scene" '(:struct scene) 'path) '(:struct point) 1)))
  (is (cffi:foreign-slot-value second-point '(:struct point) 'x) 5))

(is (cffi:mem-aref (in-scene 'grid) :int 4) 8)
(is (mapcar #'in-scene '(whole low high last)) '(131073 1 2 99))

(is (slot "a_word" '(:union word) 'second) 2)
(is (slot "a_wire" '(:struct wire) 'length) 70000)
(is (slot "an_even" '(:struct even) 'value) 2.5d0)
(is (slot "a_spaced" '(:struct spaced) 'far) 2)
(is (cffi:mem-aref (address "a_text" '(:struct text) 'one) :short 0) 5)
(is (cffi:mem-aref (address "a_text" '(:struct text) 'rest) :short 1) 7)
(is (slot "a_mark" '(:struct mark) 'seen) t)

(is (mapcar #'cffi:foreign-type-size '((:union word) (:struct wire) (:struct even) (:struct spaced) (:struct text)))
    '(4 5 10 64 8))
