;;; Bit-fields have accessors, which truncate as C does and leave their neighbours alone.

(is (mapcar (lambda (f) (funcall f (cffi:foreign-symbol-pointer "a_state")))
            '(state_count state_delta state_ready state_level state_wide state_inner))
    '(5 -3 t :loud 549755813888 9))

(is (state_t_delta (cffi:foreign-symbol-pointer "a_state")) -3)

(is (let ((s (cffi:foreign-symbol-pointer "a_state")))
      (setf (state_count s) 9 (state_delta s) -16 (state_ready s) nil (state_level s) :quiet)
      (incf (state_wide s))
      (describe_state s))
    "1 -16 0 0 549755813889 9 z")
