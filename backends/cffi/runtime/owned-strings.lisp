;;; A string that C has made with malloc, and that its caller frees. CFFI:FOREIGN-FREE is not C's free in every Lisp.

(cffi:define-foreign-type owned-string-type ()
  ()
  (:actual-type :pointer)
  (:simple-parser owned-string))

(defmethod cffi:translate-from-foreign (pointer (type owned-string-type))
  (unwind-protect (values (cffi:foreign-string-to-lisp pointer))
    (cffi:foreign-funcall "free" :pointer pointer :void)))
