(cl:defvar *quaffi-libraries* '() "The libraries that were named when the bindings were generated.")

(cl:defun quaffi-use-libraries (library-names)
  (cl:setf *quaffi-libraries* library-names)
  (cl:unless (cl:or (cl:constantp '+library-name+) (cl:and (cl:boundp '+library-name+) (cl:null library-names)))
    (cl:set '+library-name+ (cl:or (cl:first library-names) :default))))

(cl:defun quaffi-library-with (c-name)
  "The library that has the symbol, or NIL. A library that cannot be opened is an error."
  (cl:dolist (library-name (cl:or *quaffi-libraries* (cl:list (cl:symbol-value '+library-name+))))
    (cl:when (cl:stringp library-name)
      ;; The compiler would drop a plain call, because its value is not used.
      (cl:eval `(ffi:open-foreign-library ,library-name)))
    (cl:when (cl:ignore-errors
              (cl:eval `(ffi:def-c-var ,(cl:gensym) (:name ,c-name) (:type ffi:uint8) (:library ,library-name))))
      (cl:return library-name))))

(cl:defun quaffi-missing (c-name)
  (cl:error "The library did not have the symbol ~S when the bindings were loaded." c-name))

(cl:defun quaffi-define (the-definition)
  (cl:let* ((lisp-name (cl:second the-definition))
            (c-name (cl:second (cl:assoc :name (cl:cddr the-definition))))
            (library-name (quaffi-library-with c-name)))
    (cl:cond (library-name (cl:eval (cl:subst library-name '+library-name+ the-definition)))
             ((cl:eq (cl:first the-definition) 'ffi:def-c-var)
              (cl:eval `(cl:define-symbol-macro ,lisp-name (quaffi-missing ,c-name))))
             (cl:t (cl:setf (cl:fdefinition lisp-name)
                            (cl:lambda (cl:&rest the-arguments)
                              (cl:declare (cl:ignore the-arguments))
                              (quaffi-missing c-name)))))))

(cl:defmacro quaffi-if-exported (the-definition)
  "Headers declare more than their libraries have, and CLISP would stop loading. This puts the error off until a use."
  (cl:let ((lisp-name (cl:second the-definition)))
    `(cl:progn
       ,(cl:if (cl:eq (cl:first the-definition) 'ffi:def-c-var)
               `(cl:define-symbol-macro ,lisp-name (ffi:foreign-value (cl:get ',lisp-name 'ffi:foreign-variable)))
               `(cl:declaim (cl:ftype cl:function ,lisp-name)))
       (quaffi-define ',the-definition))))
