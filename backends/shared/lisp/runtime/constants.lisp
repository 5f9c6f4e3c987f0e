(cl:defmacro quaffi-lasting (constant-name value-form)
  "The value for a constant string or vector, which has to stay EQL to itself when the file is loaded again."
  `(cl:let ((new-value ,value-form))
     (cl:if (cl:and (cl:boundp ',constant-name) (cl:not (cl:mismatch new-value (cl:symbol-value ',constant-name))))
            (cl:symbol-value ',constant-name)
            new-value)))
