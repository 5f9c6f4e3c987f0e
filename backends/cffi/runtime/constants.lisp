(cl:defmacro quaffi-defconstant (constant-name value-form cl:&rest doc-string)
  "DEFCONSTANT for a string or a vector, which is not EQL to itself when the file is loaded again."
  `(cl:defconstant ,constant-name
     (cl:let ((new-value ,value-form))
       (cl:if (cl:and (cl:boundp ',constant-name) (cl:not (cl:mismatch new-value (cl:symbol-value ',constant-name))))
              (cl:symbol-value ',constant-name)
              new-value))
     ,@doc-string))
