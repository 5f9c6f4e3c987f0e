(cl:defmacro quaffi-wrap-variadic ((macro-name inner-macro) (call-variable cl:&rest fixed-variables) wrapper-form cl:&rest doc-string)
  "Defines a macro like INNER-MACRO that evaluates WRAPPER-FORM, where CALL-VARIABLE is a function that makes the call."
  `(cl:defmacro ,macro-name (,@fixed-variables cl:&rest more-arguments)
     ,@doc-string
     (cl:let ((fixed-values (cl:mapcar #'cl:copy-symbol ',fixed-variables)))
       (cl:list 'cl:let (cl:mapcar #'cl:list fixed-values (cl:list ,@fixed-variables))
                (cl:list* '(cl:lambda (,call-variable ,@fixed-variables)
                             (cl:declare (cl:ignorable ,@fixed-variables))
                             ,wrapper-form)
                          (cl:list 'cl:lambda '() (cl:append '(,inner-macro) fixed-values more-arguments))
                          fixed-values)))))
