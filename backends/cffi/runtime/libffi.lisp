(cl:defmacro quaffi-with-libffi (function-name the-definition)
  "Defines a function that passes a struct by value. Without cffi-libffi, calling it is an error and loading it is not."
  (cl:if (cl:find :fsbv cl:*features*)
         the-definition
         `(cl:defun ,function-name (cl:&rest all-arguments)
            (cl:declare (cl:ignore all-arguments))
            (cl:error "~S passes a struct by value. Load the system cffi-libffi before compiling its bindings, ~
                       or generate them with -cwrap."
                      ',function-name))))
