;;; No definition replaces another when lispifying or a made-up name brings them together.

(is (get-size) 1)
(is (get-size-2) 2)
(is (flag-on) 3)

(is (cffi:with-foreign-object (p :int)
      (setf (cffi:mem-ref p :int) 1)
      (flag-on-2 p))
    1)
