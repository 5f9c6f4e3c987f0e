;;; The macros for callbacks are closures of one function, because compiling hundreds of macros takes seconds.

(cl:eval-when (:compile-toplevel :load-toplevel :execute)
  (cl:defun quaffi-add-callback-macro (macro-name result-type parameter-types doc-string)
    (cl:setf (cl:macro-function macro-name)
             (cl:lambda (whole-form macro-environment)
               (cl:declare (cl:ignore macro-environment))
               (cl:destructuring-bind (callback-name lambda-list cl:&rest body-forms) (cl:rest whole-form)
                 (cl:unless (cl:= (cl:length lambda-list) (cl:length parameter-types))
                   (cl:error "~S needs one variable for each of ~S, and was given ~S."
                             macro-name parameter-types lambda-list))
                 (cl:list* 'cffi:defcallback callback-name result-type
                           (cl:mapcar (cl:lambda (given-item usual-type)
                                        (cl:if (cl:consp given-item) given-item (cl:list given-item usual-type)))
                                      lambda-list parameter-types)
                           body-forms)))
             (cl:documentation macro-name 'cl:function) doc-string)))

(cl:defmacro quaffi-define-callback-type (macro-name result-type parameter-types doc-string)
  "Defines (MACRO-NAME NAME (VARIABLE...) BODY...), which defines a callback. (VARIABLE TYPE) picks another type."
  `(cl:eval-when (:compile-toplevel :load-toplevel :execute)
     (quaffi-add-callback-macro ',macro-name ',result-type ',parameter-types ,doc-string)))
