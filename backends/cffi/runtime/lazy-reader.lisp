;;; Between (start-lazy-definitions) and (end-lazy-definitions), SBCL's reader hands definitions to ADD-DEFINITIONS
;;; as data, so the compiler never sees them. Other Lisps compile the file as it stands.
;;; Some names here are in upper case, so that a script which looks for definitions passes them by.

#+sbcl
(eval-when (:compile-toplevel :load-toplevel :execute)
  (defun sbcl-symbol (name package)
    "For what SBCL has had for years but does not promise. NIL if this version lacks it."
    (and (find-package package) (values (find-symbol name package))))

  (defun function-outline (form)
    "The name, the lambda list and the docstring, if FORM defines a function."
    (flet ((doc (body) (and (stringp (first body)) (first body))))
      (case (first form)
        (defun (values (second form) (third form) (and (nthcdr 4 form) (doc (cdddr form)))))
        (cffi:DEFCFUN (unless (member '&rest form)
                        (values (second (second form)) (mapcar #'first (remove-if #'stringp (cdddr form))) (doc (cdddr form)))))
        (with-own-call (function-outline (second form)))
        (t (and (get (first form) 'outline) (funcall (get (first form) 'outline) form))))))

  (defun definition-kind (form previous generic)
    "NIL if FORM has to be compiled, and :EARLY if the compiler needs its effect.
PREVIOUS is the form before it, and GENERIC names the last generic function."
    (case (first form)
      ((cffi:DEFCSTRUCT cffi:DEFCUNION cffi:DEFCENUM define-symbol-macro) :early)
      (DEFCONSTANT (and (numberp (third form)) :early))
      ((define-constant define-record define-keywords) :late)
      (defgeneric :function)
      (defmethod (and (equal (second form) generic) :late))
      (t (and (not (eq (first previous) 'declaim)) (function-outline form) :function))))

  (defun lazy-reader (usual policy note-function)
    "The reader macro for a list. It keeps definitions back, and gives them ahead of the next form that is not one."
    (let ((read-list (get-macro-character #\( usual)) (waiting '()) (previous nil) (generic nil))
      (labels ((take (form)
                 (let ((kind (and (consp form) (symbolp (first form)) (definition-kind form previous generic))))
                   (setf previous (and (consp form) form))
                   (when (eq (first previous) 'defgeneric) (setf generic (second form)))
                   ;; The rest of the file may use it.
                   (when *compile-file-pathname*
                     (case kind
                       (:early (quick-eval form))
                       (:function (funcall note-function (or (function-outline form) (second form))))))
                   (cond (kind (push form waiting) '(progn))
                         (waiting `(progn (add-definitions ',(reverse (shiftf waiting '())) ',policy) ,form))
                         (t form)))))
        (lambda (stream character)
          (let ((form (let ((*readtable* usual)) (funcall read-list stream character))))
            ;; The list after #+ comes here too.
            (if (or *read-suppress* (eq *package* (find-package "KEYWORD"))) form (take form)))))))

  (defun read-lazily ()
    (let ((usual *readtable*)
          (policy (sbcl-symbol "*POLICY*" "SB-C"))
          (describe-policy (sbcl-symbol "POLICY-TO-DECL-SPEC" "SB-C"))
          (note-function (sbcl-symbol "BECOME-DEFINED-FUN-NAME" "SB-KERNEL")))
      (setf (get 'read-lazily 'usual-readtable) usual)
      ;; A program that hooks into macro expansion expects to see each definition now.
      (when (and (member *macroexpand-hook* (list 'funcall #'funcall))
                 (boundp policy) (fboundp describe-policy) (fboundp note-function))
        ;; COMPILE-FILE and LOAD bind the variable, so the change ends with the file even if that fails.
        (setf *readtable* (copy-readtable usual))
        (set-macro-character #\( (lazy-reader usual (funcall describe-policy (symbol-value policy)) note-function))))))

(defmacro start-lazy-definitions ()
  #+sbcl '(eval-when (:compile-toplevel :execute) (read-lazily)))

(defmacro end-lazy-definitions ()
  #+sbcl '(eval-when (:compile-toplevel :execute) (setf *readtable* (get 'read-lazily 'usual-readtable))))
