(cl:eval-when (:compile-toplevel :load-toplevel :execute)
  (cl:defun quaffi-expand-calls (any-form macro-environment)
    "Expands the foreign calls in a definition now, while the caller's way of passing structs is in effect."
    (cl:case (cl:and (cl:consp any-form) (cl:first any-form))
      ((cffi:foreign-funcall cffi:foreign-funcall-pointer quaffi-with-aligned-result)
       (cl:macroexpand-1 any-form macro-environment))
      (cffi:defcfun (quaffi-expand-calls (cl:macroexpand-1 any-form macro-environment) macro-environment))
      (cl:t (cl:if (cl:atom any-form)
                   any-form
                   (cl:mapcar (cl:lambda (inner-form) (quaffi-expand-calls inner-form macro-environment)) any-form))))))

(cl:defmacro quaffi-with-libffi (function-name the-definition cl:&environment macro-environment)
  "Defines a function that passes a struct by value. Without cffi-libffi, calling it is an error and loading it is not."
  ;; cffi-libffi converts strings, enums and booleans wrongly, so it gets their plain types and CFFI converts around it.
  (cl:let* ((usual-expander cffi::*foreign-structures-by-value*)
            (cffi::*foreign-structures-by-value*
              (cl:lambda (c-name argument-forms argument-symbols lisp-types result-type c-types cl:&rest more-arguments)
                (cl:flet ((outer-type (lisp-type) (cl:if (cffi::structure-by-value-p lisp-type) :pointer lisp-type)))
                  (cl:let ((plain-values (cl:loop for cl:nil in argument-forms collect (cl:gensym))))
                    (cffi::translate-objects plain-values argument-forms (cl:mapcar #'outer-type lisp-types) (outer-type result-type)
                                             (cl:apply usual-expander c-name plain-values argument-symbols c-types
                                                       (cffi::canonicalize-foreign-type result-type) c-types more-arguments)))))))
    (cl:if (cl:find :fsbv cl:*features*)
           (quaffi-expand-calls the-definition macro-environment)
           `(cl:defun ,function-name (cl:&rest all-arguments)
              (cl:declare (cl:ignore all-arguments))
              (cl:error "~S passes a struct by value. Load the system cffi-libffi before compiling its bindings, ~
                         or generate them with -cwrap."
                        ',function-name)))))
