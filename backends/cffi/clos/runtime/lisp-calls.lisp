;;; C++ calls Lisp through one callback, with a handle that says which Lisp function it means.

(defvar *held* (make-hash-table #+(or sbcl ecl) :synchronized #+(or sbcl ecl) t))
(defvar *last-handle* (list 0))

(defun hold (value)
  (let ((handle #+sbcl (1+ (sb-ext:atomic-incf (car *last-handle*))) #-sbcl (incf (car *last-handle*))))
    (setf (gethash handle *held*) value)
    handle))

(defun let-go (handle)
  (prog1 (gethash handle *held*) (remhash handle *held*)))

;;; A non-local exit must not jump over C++ frames. It is stopped at the callback, C++ unwinds by an exception, and then
;;; the exit is taken up again. Common Lisp cannot name an exit that is under way, so that needs SBCL's own
;;; representation of one: three words on the stack, which are found by trying it once. Elsewhere, an error is
;;; signalled again on the far side, and any other exit becomes an error.

(defun stop-exit (function describe)
  "NIL if FUNCTION returns. If it exits, what DESCRIBE makes of the stack pointer during the cleanup."
  (let ((returned nil))
    (block stopped
      (unwind-protect (progn (funcall function) (setf returned t) nil)
        (unless returned
          (return-from stopped (funcall describe #+(and sbcl x86-64) (sb-kernel:current-sp) #-(and sbcl x86-64) nil)))))))

#+(and sbcl x86-64)
(progn
  (defun stack-object (pointer offset)
    (sb-kernel:%make-lisp-obj (sb-sys:sap-ref-word pointer offset)))

  (defvar *exit-offset*
    (catch 'probe
      (let ((target (sb-kernel:get-lisp-obj-address sb-vm::*current-catch-block*)))
        (stop-exit (lambda () (throw 'probe (values nil nil nil)))
                   (lambda (stack)
                     (loop for offset from 0 below 512 by 8
                           when (and (= (sb-sys:sap-ref-word stack offset) (sb-kernel:get-lisp-obj-address 3))
                                     (= (sb-sys:sap-ref-word stack (+ offset 16)) target))
                             return offset)))))
    "Where the number of values, their place and the target of an exit are, or NIL if they were not found.")

  (defun exit-with (target sb-int:&more context count)
    (sb-c::%unwind target (sb-kernel:%make-lisp-obj (+ (sb-kernel:get-lisp-obj-address context) 8)) count))

  (defun resumable-exit (stack)
    (let* ((count (stack-object stack *exit-offset*))
           (start (stack-object stack (+ *exit-offset* 8)))
           (target (stack-object stack (+ *exit-offset* 16)))
           (values (loop for i from 1 to count
                         collect (stack-object (sb-sys:int-sap (sb-kernel:get-lisp-obj-address start)) (* -8 i)))))
      ;; An exit that takes one value has it in place of the address of the values.
      (lambda () (if values (apply #'exit-with target values) (sb-c::%unwind target start 0))))))

(defun capture-exit (function)
  "NIL if FUNCTION returns, and otherwise a function that goes on with its exit."
  #+(and sbcl x86-64) (when *exit-offset* (return-from capture-exit (stop-exit function #'resumable-exit)))
  (let ((failure nil))
    (or (stop-exit (lambda () (handler-case (funcall function) (error (condition) (setf failure condition))))
                   (lambda (stack)
                     (declare (ignore stack))
                     (lambda () (error "A non-local exit left a method that C++ called, and this Lisp cannot resume it."))))
        (and failure (lambda () (error failure))))))

(setf *resume-exit* (lambda (handle) (let ((exit (let-go handle))) (when exit (funcall exit)))))

(#+ecl keeping-callback #-ecl progn
 (cffi:defcallback enter-lisp :intptr ((handle :intptr) (slot :int) (arguments :pointer) (result :pointer))
   (let* ((function (if (minusp slot) (let-go handle) (gethash handle *held*)))
          (answer nil)
          (exit (and function (capture-exit (lambda () (setf answer (funcall function slot arguments result)))))))
     (cond (exit (hold exit))
           ((eq answer 'not-overridden) -1)
           (t 0)))))

(defun may-override-p (function object)
  "Whether a generic function may have a method for OBJECT besides the generated ones, which only call C++."
  #-(or sbcl ecl clisp) (declare (ignore function object))
  #-(or sbcl ecl clisp) t
  #+(or sbcl ecl clisp)
  (loop for method in (#+sbcl sb-mop:generic-function-methods #-sbcl clos:generic-function-methods function)
        for (own . others) = (#+sbcl sb-mop:method-specializers #-sbcl clos:method-specializers method)
        thereis (or (not (typep own 'class))
                    (and (typep object own)
                         (or (method-qualifiers method)
                             (not (get (class-name own) 'class-info))
                             (notevery (lambda (other) (eq other (find-class t))) others))))))

(defmacro if-overridden ((name object) form)
  "Leaves C++ to call its own method if it can, so that no argument or result is copied for nothing."
  `(if (may-override-p #',name ,object) ,form 'not-overridden))

(defun make-lisp-caller (construct function)
  "Calls CONSTRUCT with the callback and the handle through which its C++ object can call FUNCTION."
  (let ((handle (hold function)) (made nil))
    (unwind-protect (setf made (funcall construct (cffi:callback enter-lisp) handle))
      (unless made (let-go handle)))))

(defmacro slot-case ((arguments result) &body clauses)
  "A function for MAKE-LISP-CALLER. Each clause is the form for one slot."
  `(lambda (slot ,arguments ,result)
     (declare (ignorable ,arguments ,result))
     (case slot ,@(loop for clause in clauses and index from 0 collect `(,index ,clause)))))

(defun direct (object class construct methods destroy destructor)
  "Gives an instance of a Lisp subclass its C++ object, whose virtual methods call METHODS."
  (let* ((life (make-life :reported t :destructor destructor))
         (key nil)
         (pointer (make-lisp-caller construct
                             (lambda (slot arguments result)
                               (cond ((minusp slot)
                                      (setf (life-live life) nil (life-release life) nil)
                                      (remhash key *directors*))
                                     (t (funcall methods slot arguments result)))))))
    (setf key (cons class (cffi:pointer-address pointer))
          (gethash key *directors*) object
          (life-pointer life) pointer
          (life-release life) (lambda () (funcall destroy pointer))
          (slot-value object 'handle) (make-handle :views (acons class pointer nil) :life life :whole t))
    (when (class-adopt (class-info class)) (funcall (class-adopt (class-info class)) object))))
