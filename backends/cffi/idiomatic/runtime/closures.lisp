;;; Lisp functions for C's function pointers.

(eval-when (:compile-toplevel :load-toplevel :execute)
  (export '(keep release *callback-error-hook*)))

(defvar *callback-error-hook*
  (lambda (condition)
    (format *error-output* "~&;; An error ended a callback, which returns zero to C:~%;; ~A~%" condition))
  "Gets an error in a callback that no call is waiting for. With #'INVOKE-DEBUGGER you can use the error's restarts.")

;;; An ENTRY is an address that C can call. No Lisp can free one, so each is used again for other functions.

(defstruct (entry (:copier nil) (:predicate nil))
  pointer types signature function pool)

(defvar *idle-entries* (make-hash-table :test 'equal) "By their CFFI types, with the one that has waited longest first.")
(defvar *entry-makers* (make-hash-table :test 'equal))
(defvar *kept-functions* (make-hash-table :test 'eq) "For each, the signature that KEEP was given, and its entries.")
(defvar *entry-lock* #+sb-thread (sb-thread:make-mutex) #+(and ecl threads) (mp:make-lock :recursive t)
                     #+ccl (ccl:make-lock) #-(or sb-thread (and ecl threads) ccl) nil)

(defmacro with-entries-locked (&body body)
  `(#+sb-thread sb-thread:with-recursive-lock #+(and ecl threads) mp:with-lock #+ccl ccl:with-lock-held
    #+(or sb-thread (and ecl threads) ccl) (*entry-lock*) #-(or sb-thread (and ecl threads) ccl) progn
    ,@body))

(defun callback-arguments (specs arguments)
  "What the Lisp function gets for C's arguments. A pointer and its length become one copy."
  (loop for spec in specs and argument in arguments
        unless (eq (spec-kind spec) :length)
          collect (if (eq (spec-kind spec) :counted)
                      (let ((element (second spec)) (count (nth (third spec) arguments)))
                        (cond ((cffi:null-pointer-p argument) nil)
                              ((eq element :text) (decode-bytes argument count))
                              (t (fetch `(:array ,element ,count) argument 0 t))))
                      (from-c spec argument))))

(defun run-entry (entry &rest arguments)
  (destructuring-bind (result &rest parameters) (entry-signature entry)
    (let ((pool (entry-pool entry)) (function (entry-function entry)) (returned nil)
          (zero (case (first (entry-types entry)) (:float 0f0) (:double 0d0) (:pointer (null-address)) (t 0))))
      (flet ((run ()
               (unless function
                 (error "C has called a Lisp function that was only lent to it, or has been released. QUAFFI:KEEP makes one last."))
               (let ((value (apply function (callback-arguments parameters arguments))))
                 (if (eq result :void)
                     zero
                     (cffi:with-foreign-object (cell :uint64)
                       ;; Storing it here finds a wrong value while the error can still be caught.
                       (store result value cell 0 pool)
                       (peek (stored-type result) cell 0))))))
        (unwind-protect
             (prog1 (block callback
                      (handler-bind ((error (lambda (condition)
                                              (if (and pool (pool-for-call-p pool))
                                                  (setf (pool-failure pool) condition)
                                                  (funcall *callback-error-hook* condition))
                                              (return-from callback zero))))
                        (if (and pool (pool-failure pool)) zero (with-lisp-traps (run)))))
               (setf returned t))
          (unless returned
            (format *error-output* "~&;; A non-local exit from a callback is unwinding through C, which cannot clean up.~%")))))))

(defun new-entry (types)
  (let* ((entry (make-entry :types types))
         (name (gensym "CALLBACK"))
         (variables (loop for type in (rest types) collect (list (gensym) type))))
    (flet ((definition (entry-form)
             `(progn (#+ecl keeping-callback #-ecl progn
                      (cffi:defcallback ,name ,(first types) ,variables (run-entry ,entry-form ,@(mapcar #'first variables))))
                     (cffi:get-callback ',name))))
      (setf (entry-pointer entry)
            ;; SBCL can make any number of callbacks from one compiled closure.
            #+sbcl (funcall (or (gethash types *entry-makers*)
                                (setf (gethash types *entry-makers*) (compile-quietly `(lambda (entry) ,(definition 'entry)))))
                            entry)
            #-sbcl (eval (definition `',entry))))
    entry))

(defun take-entry (function signature pool)
  (let* ((types (mapcar #'stored-type signature))
         (idle (gethash types *idle-entries*))
         ;; An entry rests for a while, so that a late call from C finds it empty, and not another function.
         (entry (if (nthcdr 16 idle) (pop (gethash types *idle-entries*)) (new-entry types))))
    (setf (entry-signature entry) signature (entry-pool entry) pool (entry-function entry) function)
    entry))

(defun give-back-entry (entry)
  (with-entries-locked
    (setf (entry-function entry) nil (entry-pool entry) nil)
    (setf (gethash (entry-types entry) *idle-entries*) (nconc (gethash (entry-types entry) *idle-entries*) (list entry)))))

(defun callback-pointer (function signature pool)
  (with-entries-locked
    (let ((kept (gethash (if pool function (keep function)) *kept-functions*)))
      (entry-pointer
       (if kept
           (let ((signature (or (car kept) signature)))
             (or (find signature (cdr kept) :key #'entry-signature :test #'equal)
                 (first (push (take-entry function signature nil) (cdr kept)))))
           (let ((entry (take-entry function signature pool)))
             (push (lambda () (give-back-entry entry)) (pool-releases pool))
             entry))))))

(defun spec-of-type (type)
  (case type
    ((:void :bool :string :pointer :float :double) type)
    (:boolean '(:boolean :int32))
    (t (let ((signed-p (not (or (eq type :size) (char= (char (string type) 0) #\U)))))
         (find-symbol (format nil "~:[U~;~]INT~D" signed-p (* 8 (cffi:foreign-type-size type))) :keyword)))))

(defun keep (function &optional signature)
  "Makes FUNCTION last in C until it is released, and gives it back. Without this, it lasts for the call that gets it.
Where C's type does not tell, SIGNATURE lists the types of the result and the parameters: (:boolean :pointer :int)."
  (with-entries-locked
    (let ((kept (or (gethash function *kept-functions*) (setf (gethash function *kept-functions*) (list nil)))))
      (when signature (setf (car kept) (mapcar #'spec-of-type signature)))))
  function)

(defun release (function)
  "Says that C will not call a kept function again. Gives true if it was kept."
  (with-entries-locked
    (mapc #'give-back-entry (cdr (gethash function *kept-functions*)))
    (remhash function *kept-functions*)))
