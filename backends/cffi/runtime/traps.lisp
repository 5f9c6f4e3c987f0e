;;; C computes with infinities and carries on, while Lisp turns floating-point traps on.

(eval-when (:compile-toplevel :load-toplevel :execute)
  (export '(with-masked-traps with-lisp-traps)))

(defvar *caller-traps* nil "While this thread runs under WITH-MASKED-TRAPS, the state that Lisp had before.")
#+sbcl (declaim (sb-ext:always-bound *caller-traps*))

;;; On SBCL a state is an integer. RESTORE-TRAPS puts its traps and its flags back, because a flag that stayed set
;;; would misname Lisp's next trap. It keeps the rounding mode.

#+(and sbcl x86-64)
(progn
  ;; SBCL's own functions write the x87's whole environment too, which takes several times as long.
  ;; Its assembler has no x87 instructions, so these are bytes.
  (eval-when (:compile-toplevel :load-toplevel :execute)
    (sb-c:define-vop (run-bytes)
      (:args (given :scs (sb-vm::unsigned-reg)))
      (:arg-types sb-vm::unsigned-num)
      (:info bytes)
      (:temporary (:sc sb-vm::unsigned-reg :offset sb-vm::rax-offset) rax)
      (:results (result :scs (sb-vm::unsigned-reg)))
      (:result-types sb-vm::unsigned-num)
      (:generator 1
        (sb-assem:inst mov rax given)
        (dolist (each bytes) (sb-assem:inst byte each))
        (sb-assem:inst mov result rax))))

  ;; Each instruction works on [rsp], between "push rax" and "add rsp, 8". What it stores is loaded into eax at the same
  ;; width, because a wider load would stall.
  (defmacro run-instruction (instruction &optional (operand 0))
    (let ((bytes (ecase instruction
                   (:stmxcsr '(#x0f #xae #x1c #x24 #x8b #x04 #x24))
                   (:ldmxcsr '(#x0f #xae #x14 #x24))
                   (:fnstcw '(#xd9 #x3c #x24 #x0f #xb7 #x04 #x24))
                   (:fldcw '(#xd9 #x2c #x24))
                   (:fnstsw '(#xdf #xe0))
                   (:fnclex '(#xdb #xe2)))))
      `(sb-ext:truly-the (unsigned-byte 32)
                         (sb-sys:%primitive run-bytes (the (unsigned-byte 32) ,operand)
                                            '(#x50 ,@bytes #x48 #x83 #xc4 #x08)))))

  (defmacro never-interpreted (&body definitions)
    "SBCL's interpreter cannot run an instruction, and a program may load this file with it."
    `(progn (eval-when (:load-toplevel) ,@definitions)
            (eval-when (:execute) (let ((sb-ext:*evaluator-mode* :compile)) (eval '(progn ,@definitions))))))

  (never-interpreted
    (defun mask-x87 ()
      ;; An exception that is pending would be delivered by fldcw itself.
      (run-instruction :fnclex)
      (run-instruction :fldcw (logior (run-instruction :fnstcw) #x3f)))

    (declaim (inline trap-state mask-traps restore-traps))

    (defun trap-state ()
      ;; Only long double uses the x87, and writing its control word is slow, so it is masked here and left so.
      (unless (= (logand (run-instruction :fnstcw) #x3f) #x3f) (mask-x87))
      (run-instruction :stmxcsr))

    (defun mask-traps (state)
      (run-instruction :ldmxcsr (logior (the (unsigned-byte 32) state) #x1f80)))

    (defun restore-traps (state)
      (let ((now (run-instruction :stmxcsr)))
        (when (logtest (run-instruction :fnstsw) #x0d) (run-instruction :fnclex))
        (run-instruction :ldmxcsr (logior (logandc2 now #x1fbf) (logand (the (unsigned-byte 32) state) #x1fbf))))))

  (defmacro any-trap-p (state)
    `(/= (logand (the fixnum ,state) #x1f80) #x1f80)))

#+(and sbcl (not x86-64))
(progn
  (defun trap-state () (sb-vm::floating-point-modes))

  (defun mask-traps (state)
    (setf (sb-vm::floating-point-modes) (dpb 0 sb-vm::float-traps-byte state)))

  (defun restore-traps (state)
    (setf (sb-vm::floating-point-modes)
          (dpb (ldb sb-vm::float-rounding-mode (trap-state)) sb-vm::float-rounding-mode state)))

  (defmacro any-trap-p (state)
    `(ldb-test sb-vm::float-traps-byte ,state)))

#+sbcl
(progn
  (defvar *usual-traps* (trap-state) "The state for callbacks on the threads that C starts.")

  (defmacro with-masked-traps (&body body)
    "Runs the body with floating-point traps masked, and puts them back however it ends."
    ;; This is all inline, because a closure would box the pointers and the floats that the body uses.
    (let ((state (gensym)) (function (gensym)))
      `(flet ((,function () ,@body))
         (let ((,state (trap-state)))
           (if (any-trap-p ,state)
               (let ((*caller-traps* ,state))
                 (unwind-protect (progn (mask-traps ,state) (,function))
                   (restore-traps ,state)))
               (,function))))))

  (defvar *in-callback* nil "Whether this thread has been given Lisp's traps by WITH-LISP-TRAPS.")

  (defun call-with-lisp-traps (function)
    (declare (function function))
    (let ((wanted (or *caller-traps*
                      #+sb-thread (and (not *in-callback*)
                                       (typep sb-thread:*current-thread* 'sb-thread::foreign-thread)
                                       *usual-traps*))))
      (if wanted
          (let ((state-of-c (trap-state)) (*caller-traps* nil) (*in-callback* t))
            (unwind-protect (progn (restore-traps wanted) (funcall function))
              ;; SBCL unmasks the x87 whenever it sets its modes, and reading the state masks it again.
              (trap-state)
              (restore-traps state-of-c)))
          (funcall function)))))

;;; Any other Lisp uses the C library's <fenv.h>, and a state is a pointer to an fenv_t.

#-sbcl
(progn
  (defun restore-traps (state)
    (let ((rounding (cffi:foreign-funcall "fegetround" :int)))
      (cffi:foreign-funcall "fesetenv" :pointer state :int)
      (cffi:foreign-funcall "fesetround" :int rounding :int)))

  (defun call-with-saved-traps (function)
    "Calls the function with the traps masked, and gives it the state from before."
    (cffi:with-foreign-object (state :uint64 32)
      (cffi:foreign-funcall "feholdexcept" :pointer state :int)
      (unwind-protect (funcall function state)
        (restore-traps state))))

  (defmacro with-masked-traps (&body body)
    "Runs the body with floating-point traps masked, and puts them back however it ends."
    (let ((state (gensym)))
      `(call-with-saved-traps (lambda (,state) (let ((*caller-traps* (or *caller-traps* ,state))) ,@body)))))

  (defun call-with-lisp-traps (function)
    (if *caller-traps*
        (call-with-saved-traps (lambda (state-of-c)
                                 (declare (ignore state-of-c))
                                 (restore-traps *caller-traps*)
                                 (let ((*caller-traps* nil)) (funcall function))))
        (funcall function))))

(defmacro with-lisp-traps (&body body)
  "For a callback: runs the body with the traps that WITH-MASKED-TRAPS has masked, and masks them again for C."
  (let ((function (gensym)))
    `(flet ((,function () ,@body))
       (declare (dynamic-extent #',function))
       (call-with-lisp-traps #',function))))

(eval-when (:compile-toplevel :load-toplevel :execute)
  (defun callback-with-lisp-traps (definition)
    (if (eq (first definition) 'keeping-callback)
        `(keeping-callback ,(callback-with-lisp-traps (second definition)))
        (let ((code (member-if-not (lambda (item) (typep item '(or string (cons (eql declare))))) (nthcdr 4 definition))))
          (if code `(,@(ldiff definition code) (with-lisp-traps ,@code)) definition))))

  (defun add-lisp-traps (macro-name)
    (let ((expand (macro-function macro-name)) (doc-string (documentation macro-name 'function)))
      (setf (macro-function macro-name)
            (lambda (form environment) (callback-with-lisp-traps (funcall expand form environment)))
            (documentation macro-name 'function) doc-string))))

(defmacro use-lisp-traps (macro-name)
  "Makes a macro that expands to CFFI:DEFCALLBACK put WITH-LISP-TRAPS around the body."
  `(eval-when (:compile-toplevel :load-toplevel :execute)
     (add-lisp-traps ',macro-name)))

(defmacro define-masked-variadic (name inner-macro (&rest variables) &optional doc-string)
  "Defines a macro like INNER-MACRO that masks the traps, once it has evaluated the arguments."
  `(defmacro ,name (,@variables &rest types-and-values)
     ,@(and doc-string (list doc-string))
     (let ((fixed (loop for form in (list ,@variables) collect (list (gensym) form)))
           (extra (loop for (nil form) on types-and-values by #'cddr collect (list (gensym) form))))
       `(let (,@fixed ,@extra)
          (with-masked-traps
            (,',inner-macro ,@(mapcar #'first fixed)
                            ,@(loop for type in types-and-values by #'cddr
                                    for (variable) in extra
                                    append (list type variable))))))))
