;;; The functions of the idiomatic layer. Each converts its arguments, calls the exact binding, and converts the results.

(eval-when (:compile-toplevel :load-toplevel :execute)
  (export '(foreign-error foreign-error-function foreign-error-code foreign-error-message)))

(define-condition foreign-error (error)
  ((name :initarg :function :reader foreign-error-function)
   (code :initarg :code :reader foreign-error-code)
   (message :initarg :message :reader foreign-error-message))
  (:documentation "A C function has failed. The code is its result, or errno.")
  (:report (lambda (condition stream)
             (format stream "~S failed~@[ with ~S~]~@[: ~A~]" (foreign-error-function condition)
                     (foreign-error-code condition) (foreign-error-message condition)))))

(defun as-in-c (value enum)
  "A value of an exact binding, as the number or the pointer that a test of failure takes."
  (cond (enum (as-in-c (if (integerp value) value (cffi:convert-to-foreign value enum)) nil))
        ((integerp value) (fit-bits value 64 t))
        (t value)))

(defun vector-length (spec vector)
  "In elements, or in bytes where the pointer is to void or char."
  (cond ((stringp vector) (length (text-bytes vector)))
        ((not (typep vector '(or list array))) (error "~S has no length to give to C. Give a vector." vector))
        (t (* (if (typep vector 'sequence) (length vector) (array-total-size vector))
              (if (and (eq (pointer-target spec) :void) (buffer-p spec vector)) (scalar-bytes (array-spec vector)) 1)))))

(defun call-with-pointers (function specs values)
  "Calls FUNCTION with a pointer for each value. C works on a vector in place, which then must not move."
  (let ((pool (make-pool :for-call-p t)))
    (labels ((resignal (&optional condition)
               (declare (ignore condition))
               (when (pool-failure pool) (error (shiftf (pool-failure pool) nil))))
             (convert (specs values pointers)
               (let ((spec (first specs)) (value (first values)))
                 (flet ((next (pointer) (convert (rest specs) (rest values) (cons pointer pointers))))
                   (cond ((null specs)
                          ;; An error in a callback is the likely cause if C then fails.
                          (multiple-value-prog1 (handler-bind ((foreign-error #'resignal)) (apply function (reverse pointers)))
                            (resignal)
                            (mapc #'funcall (pool-updates pool))))
                         ((eq (spec-kind spec) :record)
                          (let ((pointer (allocate-for spec 1 pool)))
                            (store spec value pointer 0 pool)
                            (next pointer)))
                         ;; A const char * needs the zero that a copy gets.
                         ((or (eq spec :string) (not (buffer-p spec value))) (next (to-pointer spec value pool)))
                         #+sbcl (t (sb-kernel:with-array-data ((data value) (start) (end))
                                     (declare (ignore end))
                                     (sb-sys:with-pinned-objects (data)
                                       (next (sb-sys:sap+ (sb-sys:vector-sap data) (* start (scalar-bytes (array-spec value))))))))
                         #+(or ecl ccl) ((typep value '(simple-array * (*)))
                                         (cffi:with-pointer-to-vector-data (pointer value) (next pointer)))
                         #-sbcl (t (next (to-pointer spec value pool))))))))
      (unwind-protect (convert specs values '())
        (release-pool pool)))))

(defun record-from-raw (spec value writer layout)
  "The property list for a record that an exact binding has returned. WRITER puts that back into memory."
  (let ((memory (allocate (spec-bytes spec) nil)))
    (unwind-protect (freeing-inner-strings
                      (funcall writer value memory layout)
                      (fetch spec memory 0 t))
      (cffi:foreign-free memory))))

(eval-when (:compile-toplevel :load-toplevel :execute)
  (defun parameter-option (parameter key)
    (getf (cddr parameter) key))

  (defun lambda-list-for (parameters variables)
    (loop with optional = nil
          for parameter in parameters and variable in variables
          for default = (member :default (cddr parameter))
          when (and default (not (shiftf optional t))) collect '&optional
          unless (or (parameter-option parameter :result) (parameter-option parameter :length-of))
            collect (if default (list variable (second default)) variable)))

  (defun result-form (value spec options)
    (destructuring-bind (&key enum record &allow-other-keys) options
      (cond (record `(record-from-raw ',spec ,value #',(first record) ',(second record)))
            ((and (eq (if (consp spec) (first spec) spec) :pointer) (not (getf options :more-values)))
             `(if (cffi:null-pointer-p ,value) nil ,value))
            ((or (consp spec) (eq spec :pointer)) `(from-raw ',spec ,value ',enum))
            (t value))))

  (defun failure-form (name value code arguments spec options)
    "The test and the message are each (FUNCTION POSITION...), where position 0 is the result."
    (destructuring-bind (&key test message errno) (getf options :fails)
      (let ((result (case spec
                      ((:string :chars) `(cffi:make-pointer (if ,value 1 0)))
                      (:bool `(if ,value 1 0))
                      (t `(as-in-c ,value ',(getf options :enum))))))
        (flet ((call (use)
                 `(,(first use) ,@(loop for position in (rest use)
                                        collect (if (zerop position) result (nth (1- position) arguments))))))
          `(unless (eql ,(call test) 0)
             (error 'foreign-error :function ',name :code ,(if errno code (result-form value spec options))
                                   :message ,(if errno `(errno-text ,code) (and message (call message)))))))))

  (defun function-body (name raw result options parameters variables &optional more-arguments)
    "Where every pointer is a foreign one or NIL, the call allocates nothing."
    (destructuring-bind (&key masked fails more-values &allow-other-keys) options
      (let* ((value (gensym "RESULT")) (code (gensym "ERRNO")) (more (gensym "MORE")) (call (gensym "CALL"))
             (bindings '()) (boxes '()) (pointers '()) (specs '()) (tests '()))
        (loop for parameter in parameters and variable in variables
              for (nil spec) = parameter
              for kind = (if (consp spec) (first spec) spec)
              for source = (parameter-option parameter :length-of)
              for length = (and source `(vector-length ',(second (nth (1- source) parameters)) ,(nth (1- source) variables)))
              do (flet ((bind (form) (push (list variable form) bindings)))
                   (cond ((or (parameter-option parameter :result) (and length (eq kind :pointer)))
                          (bind `(box ,length))
                          (push variable boxes))
                         (length (bind length))
                         ((parameter-option parameter :kept) (bind `(to-pointer ',spec ,variable nil)))
                         ((member kind '(:float :double)) (bind `(float ,variable ,(if (eq kind :float) 1f0 1d0))))
                         ((member kind '(:bool :boolean :keywords :int8 :uint8)) (bind `(to-raw ',spec ,variable))))
                   (when (member kind '(:string :chars :pointer :function :record))
                     (push variable pointers)
                     (push spec specs)
                     (push `(typep ,variable '(or cffi:foreign-pointer ,@(case kind ((:string :chars) '(null string)) (:record '()) (t '(null)))))
                           tests))))
        (let* ((foreign `(,raw ,@variables ,@more-arguments))
               (foreign (if (getf fails :errno) `(with-errno ,foreign) foreign))
               (foreign (if masked `(with-masked-traps ,foreign) foreign))
               (converted (result-form value result options))
               (inner (cond ((and (not fails) (eq converted value)) foreign)
                            ((and more-values (not (getf fails :errno)))
                             `(multiple-value-call (lambda (&optional ,value &rest ,more)
                                                     ,(and fails (failure-form name value code variables result options))
                                                     (apply #'values ,converted ,more))
                                ,foreign))
                            (t `(multiple-value-bind (,value ,code) ,foreign
                                  (declare (ignorable ,code))
                                  ,(and fails (failure-form name value code variables result options))
                                  ,converted))))
               (slow `(call-with-pointers #',call ',specs (list ,@pointers)))
               (outputs (loop for box in (reverse boxes) collect `(unbox ,box))))
          `(let ,(reverse bindings)
             ,(if pointers
                  `(flet ((,call ,pointers ,inner))
                     (declare (dynamic-extent #',call))
                     ,(cond ((null boxes)
                             `(if (and ,@tests) (,call ,@(loop for each in pointers collect `(or ,each (null-address)))) ,slow))
                            ((eq result :void) `(progn ,slow (values ,@outputs)))
                            (t `(let ((,value ,slow))
                                  ,(if (getf options :status) `(values ,@outputs ,value) `(values ,value ,@outputs))))))
                  inner))))))

  (defun variables-for (parameters)
    (loop for (keyword) in parameters collect (make-symbol (string keyword))))

  (setf (get 'define-function 'outline)
        (lambda (form)
          (destructuring-bind (name call doc &rest parameters) (rest form)
            (declare (ignore call))
            (values name (lambda-list-for parameters (variables-for parameters)) doc)))))

(defmacro define-function (name (raw result &rest options) doc &body parameters)
  "Each parameter is (KEYWORD SPEC &KEY RESULT LENGTH-OF KEPT DEFAULT)."
  (let ((variables (variables-for parameters)))
    `(defun ,name ,(lambda-list-for parameters variables) ,doc
       ,(function-body name raw result options parameters variables))))

(defun add-variadic (name raw result options doc parameters)
  (add-macro name
             (lambda (&rest arguments)
               (let* ((variables (variables-for parameters))
                      (given (lambda-list-for parameters variables))
                      (extras (loop for (type form) on (nthcdr (length given) arguments) by #'cddr
                                    collect (list (gensym) type form))))
                 (when (< (length arguments) (length given)) (error "~S needs the arguments ~A." name given))
                 `(let (,@(mapcar #'list given arguments)
                        ,@(loop for (variable type form) in extras
                                collect (list variable (case type
                                                         ((:pointer :string) `(or ,form (null-address)))
                                                         (:double `(float ,form 1d0))
                                                         (t form)))))
                    ,(function-body name raw result options parameters variables
                                    (loop for (variable type) in extras append (list type variable))))))
             doc))

(defmacro define-variadic (name (raw result &rest options) doc &body parameters)
  "As DEFINE-FUNCTION. It defines a macro, which takes a CFFI type before each further argument."
  `(add-variadic ',name ',raw ',result ',options ,doc ',parameters))

(defun add-with-macro (name maker position freer)
  (add-macro name
             (lambda (binding &rest body)
               (destructuring-bind (variable &rest arguments) binding
                 (let ((made (gensym "MADE")))
                   `(let ((,made (nth-value ,position (,maker ,@arguments))))
                      (unwind-protect (let ((,variable ,made)) (declare (ignorable ,variable)) ,@body)
                        (when ,made (,freer ,made)))))))
             (format nil "Takes (VARIABLE ARGUMENT...) and a body. Calls ~(~A~), and ~(~A~) however the body ends." maker freer)))

(defmacro define-with-macro (name maker position freer)
  "POSITION says which of the values of MAKER is the one to free."
  `(add-with-macro ',name ',maker ,position ',freer))
