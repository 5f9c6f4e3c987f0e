;;; On x86-64, a struct that is aligned to 16 bytes travels in memory, which has to be aligned too.
;;; cffi-libffi aligns to 8 and has no setting for more, so these two reach into it.

(cl:defmacro quaffi-align-surrogate (layout-name)
  (cl:when (cl:find :fsbv cl:*features*)
    `(cl:defmethod cffi::make-libffi-type-descriptor ((foreign-type ,(cl:class-name (cl:class-of (cffi::parse-type `(:struct ,layout-name))))))
       (cl:let ((ffi-type (cl:call-next-method)))
         ;; An ffi_type starts with its size and its alignment, and libffi keeps them once they are set.
         (cl:setf (cffi:mem-ref ffi-type :uint64 0) ,(cffi:foreign-type-size `(:struct ,layout-name))
                  (cffi:mem-ref ffi-type :uint16 8) 16)
         ffi-type))))

(cl:defmacro quaffi-with-aligned-result (the-definition cl:&environment macro-environment)
  "Makes a DEFCFUN provide the memory for its result, whose address the ABI passes before the other arguments."
  (cl:let* ((usual-expander cffi::*foreign-structures-by-value*)
            (cffi::*foreign-structures-by-value*
              (cl:lambda (c-name argument-forms argument-symbols lisp-types result-type c-types cl:&rest more-arguments)
                `(cffi:with-foreign-pointer (spare-room ,(cl:+ 15 (cffi:foreign-type-size result-type)))
                   (cl:let ((result-pointer (cffi:inc-pointer spare-room (cl:mod (cl:- (cffi:pointer-address spare-room)) 16))))
                     ,(cl:apply usual-expander c-name (cl:cons 'result-pointer argument-forms) (cl:cons (cl:gensym) argument-symbols)
                                (cl:cons :pointer lisp-types) :void (cl:cons :pointer c-types) more-arguments)
                     (cffi:convert-from-foreign result-pointer ',result-type))))))
    (quaffi-expand-calls the-definition macro-environment)))
