;;; The macros for callbacks are closures of one function, because compiling hundreds of macros takes seconds.

(cl:eval-when (:compile-toplevel :load-toplevel :execute)
  (cl:defun quaffi-with-lisp-traps (glue-prefix callback-name body-forms)
    "The body of a callback, with Lisp's floating-point traps in place of the masks that C++ glue has set."
    (cl:let ((real-forms (cl:member-if-not (cl:lambda (one-form)
                                             (cl:or (cl:stringp one-form) (cl:typep one-form '(cl:cons (cl:eql cl:declare)))))
                                           body-forms))
             (traps-before (cl:gensym)))
      (cl:if real-forms
             `(,@(cl:ldiff body-forms real-forms)
               (cl:let ((,traps-before (cffi:foreign-funcall ,(cl:format cl:nil "~A_enter_lisp" glue-prefix) :int)))
                 (cl:multiple-value-prog1 (cl:block ,(cl:if (cl:consp callback-name) (cl:first callback-name) callback-name)
                                            ,@real-forms)
                   (cffi:foreign-funcall ,(cl:format cl:nil "~A_leave_lisp" glue-prefix) :int ,traps-before :void))))
             body-forms)))

  (cl:defun quaffi-add-callback-macro (macro-name result-type parameter-types doc-string cl:&optional glue-prefix)
    (cl:setf (cl:macro-function macro-name)
             (cl:lambda (whole-form macro-environment)
               (cl:declare (cl:ignore macro-environment))
               (cl:destructuring-bind (callback-name lambda-list cl:&rest body-forms) (cl:rest whole-form)
                 (cl:unless (cl:= (cl:length lambda-list) (cl:length parameter-types))
                   (cl:error "~S needs one variable for each of ~S, and was given ~S."
                             macro-name parameter-types lambda-list))
                 (cl:let ((the-definition
                            (cl:list* 'cffi:defcallback callback-name result-type
                                      (cl:mapcar (cl:lambda (given-item usual-type)
                                                   (cl:if (cl:consp given-item) given-item (cl:list given-item usual-type)))
                                                 lambda-list parameter-types)
                                      (cl:if glue-prefix (quaffi-with-lisp-traps glue-prefix callback-name body-forms) body-forms))))
                   #+ecl `(quaffi::keeping-callback ,the-definition)
                   #-ecl the-definition)))
             (cl:documentation macro-name 'cl:function) doc-string)
    ;; ECL's SETF of DOCUMENTATION passes over a macro.
    #+ecl (si::set-documentation macro-name 'cl:function doc-string)))

(cl:defmacro quaffi-define-callback-type (macro-name result-type parameter-types doc-string cl:&optional glue-prefix)
  "Defines (MACRO-NAME NAME (VARIABLE...) BODY...), which defines a callback. (VARIABLE TYPE) picks another type."
  `(cl:eval-when (:compile-toplevel :load-toplevel :execute)
     (quaffi-add-callback-macro ',macro-name ',result-type ',parameter-types ,doc-string ,glue-prefix)))
