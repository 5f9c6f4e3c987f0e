;;; A record by value is passed as the scalars that fill the same registers. A call with a record that has to stay whole
;;; goes through the shared library libffi. The system cffi-libffi loads that, but none of its code is used, because
;;; it takes a C compiler to build.

(cffi:defcstruct libffi-type
  (size :uintptr) (alignment :unsigned-short) (code :unsigned-short) (members :pointer))

(defun libffi-type-array (types)
  (cffi:foreign-alloc :pointer :initial-contents (append (mapcar #'make-libffi-type types) (list (cffi:null-pointer)))))

(defun make-libffi-type (given)
  "An ffi_type, with the codes of <ffi.h>. libffi itself works out the size of a struct."
  (let* ((type (if (typep given '(cons (eql :whole))) given (cffi::canonicalize-foreign-type given)))
         (runs (and (consp type)
                    (if (eq (first type) :whole)
                        (rest type)
                        (loop for slot in (sort (copy-list (cffi:foreign-slot-names type)) #'<
                                                :key (lambda (slot) (cffi:foreign-slot-offset type slot)))
                              collect (list (cffi:foreign-slot-type type slot) (cffi:foreign-slot-count type slot))))))
         (pointer (cffi:foreign-alloc '(:struct libffi-type))))
    (cffi:with-foreign-slots ((size alignment code members) pointer (:struct libffi-type))
      (setf size (cond (runs 0) ((eq type :void) 1) (t (cffi:foreign-type-size type)))
            alignment (cond (runs 0) ((eq type :void) 1) (t (cffi:foreign-type-alignment type)))
            code (case (if runs :struct type)
                   (:void 0) (:float 2) (:double 3) (:struct 13) (:pointer 14)
                   (t (+ 3 (* 2 (integer-length size)) (if (member type '(:char :short :int :long :long-long)) 1 0))))
            members (if runs
                        (libffi-type-array (loop for (member count) in runs append (make-list count :initial-element member)))
                        (cffi:null-pointer))))
    pointer))

(defun prepare-libffi-call (name result-type argument-types)
  "Gives a list of the current image, an ffi_cif, and the address of ffi_call."
  (let ((prepare (or (cffi:foreign-symbol-pointer "ffi_prep_cif")
                     (error "~A passes a struct by value in a way that needs libffi. Load that shared library or ~
                             the system cffi-libffi, or generate the bindings with -cwrap."
                            name)))
        (default-abi #+(and x86-64 (not windows)) 2 #-(and x86-64 (not windows)) 1)
        (cif (cffi:foreign-alloc :uint64 :count 32 :initial-element 0)))
    (unless (zerop (cffi:foreign-funcall-pointer prepare () :pointer cif :int default-abi :uint (length argument-types)
                                                 :pointer (make-libffi-type result-type)
                                                 :pointer (libffi-type-array argument-types) :int))
      (error "libffi cannot call ~A." name))
    ;; SBCL's entry for a symbol stays right when its library is opened again.
    (list *image* cif (funcall (fdefinition #+sbcl 'sb-sys:foreign-symbol-sap #-sbcl 'cffi:foreign-symbol-pointer)
                               "ffi_call"))))

(eval-when (:compile-toplevel :load-toplevel :execute)
  (defun whole-p (type)
    (typep type '(cons (eql :whole))))

  (defun part-argument (type value)
    "The type and the value that the call really has for one of the arguments of CALL-WITH-PARTS."
    (destructuring-bind (&optional part-type (offset 0)) (and (typep type '(cons (eql :part))) (rest type))
      (case part-type
        ((nil) (list type value))
        ;; The bits of two floats may be those of a denormal double, which CLISP does not have.
        (:floats #+clisp `((:whole (:float 2)) (cffi:inc-pointer ,value ,offset))
                 #-clisp `(:double (cffi:mem-ref ,value :double ,offset)))
        (t `(,part-type (cffi:mem-ref ,value ,part-type ,offset))))))

  (defun libffi-form (name address types variables result-type result-pointer)
    ;; Of the cells, the first half holds the addresses of the arguments, and the second their values and the result.
    (let* ((cells (gensym)) (count (length types)) (result-offset (* 16 count)))
      `(cffi:with-foreign-object (,cells :uint64 ,(1+ (* 2 count)))
         ,@(loop for type in types and variable in variables and index from 0 and offset from (* 8 count) by 8
                 unless (whole-p type) collect `(setf (cffi:mem-ref ,cells ,type ,offset) ,variable)
                 collect `(setf (cffi:mem-aref ,cells :pointer ,index)
                                ,(if (whole-p type) variable `(cffi:inc-pointer ,cells ,offset))))
         (let* ((cache (load-time-value (list nil))) (prepared (car cache)))
           (unless (eq (first prepared) *image*)
             (setf prepared (prepare-libffi-call ,name ',result-type ',types) (car cache) prepared))
           (cffi:foreign-funcall-pointer
            (third prepared) () :pointer (second prepared)
            :pointer ,(or address
                          #+sbcl `(sb-sys:foreign-symbol-sap ,name)
                          #-sbcl `(or (cffi:foreign-symbol-pointer ,name) (error "No library that is loaded defines ~A." ,name)))
            :pointer ,(or result-pointer `(cffi:inc-pointer ,cells ,result-offset)) :pointer ,cells :void))
         ,(if (or result-pointer (eq result-type :void)) '(values) `(cffi:mem-ref ,cells ,result-type ,result-offset))))))

(defmacro call-with-parts ((name result-type &key address into) &body arguments)
  "Calls the C function NAME. An argument is (TYPE VALUE), or a pointer to a record with the type (:PART TYPE OFFSET) or
(:WHOLE (TYPE COUNT)...). INTO is such a type and a pointer, for a record that comes back."
  (let* ((arguments (loop for (type value) in arguments collect (part-argument type value)))
         (variables (loop for nil in arguments collect (gensym)))
         (result (if into (apply #'part-argument into) (list result-type nil))))
    (destructuring-bind (plain-result &rest plain-types)
        (loop for (type) in (cons result arguments) collect (if (whole-p type) type (cffi::canonicalize-foreign-type type)))
      (let ((call (if (some #'whole-p (cons plain-result plain-types))
                      (libffi-form name address plain-types variables plain-result (and (whole-p plain-result) (second result)))
                      `(,@(if address `(cffi:foreign-funcall-pointer ,address ()) `(cffi:foreign-funcall ,name))
                        ,@(mapcan #'list plain-types variables) ,plain-result))))
        (cffi::translate-objects variables (mapcar #'second arguments)
                                 (loop for (type) in arguments collect (if (whole-p type) :pointer type))
                                 result-type
                                 (if (and into (not (whole-p plain-result))) `(setf ,(second result) ,call) call))))))

(defmacro with-own-call (definition &body call &environment environment)
  "Defines the function of DEFINITION, a DEFCFUN, with CALL in place of the call that CFFI would make through libffi."
  (let ((function (find-if (lambda (form) (typep form '(cons (eql defun)))) (macroexpand-1 definition environment))))
    (append (butlast function) call)))

(defmacro with-aligned ((&rest variables) &body body)
  "Moves each pointer up to a multiple of 16."
  `(let ,(loop for each in variables collect `(,each (cffi:inc-pointer ,each (mod (- (cffi:pointer-address ,each)) 16))))
     ,@body))
