(cl:defmacro quaffi-with-string ((pointer-variable value-form) cl:&body body-forms)
  "Converts a string or a pointer as the type :STRING does, for the whole of the body."
  (cl:let ((is-copy (cl:gensym)))
    `(cl:multiple-value-bind (,pointer-variable ,is-copy) (cffi:convert-to-foreign ,value-form :string)
       (cl:unwind-protect (cl:progn ,@body-forms)
         (cffi:free-converted-object ,pointer-variable :string ,is-copy)))))
