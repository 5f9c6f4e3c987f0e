;;; A program calls few of a large library's functions, so SBCL compiles each at its first call.

(eval-when (:compile-toplevel :load-toplevel :execute)
  (export 'compile-bindings))

(defvar *uncompiled* (make-hash-table :test 'equal #+sbcl :synchronized #+sbcl t)
  "For each function and method that still waits for its first call, a function that compiles it.")

(defun compile-bindings ()
  "Compiles every binding that still waits for its first call. Saving an image does this by itself."
  (mapc #'funcall (#+sbcl sb-ext:with-locked-hash-table #+sbcl (*uncompiled*) #-sbcl progn
                    (loop for compile being the hash-values of *uncompiled* collect compile)))
  (values))

#+sbcl
(progn
  (defun copies-of (symbols)
    (loop for each in symbols collect (cons each (copy-symbol each))))

  (defun compile-lazy-form (form variables policy)
    "The value of FORM, compiled as it would have been in its file."
    ;; The program may since have made a constant with the name of a parameter.
    (let ((renamed (copies-of (remove-if-not #'constantp variables))))
      (with-compilation-unit (:override t :policy `(optimize ,@policy))
        (let ((sb-ext:*evaluator-mode* :compile))
          (funcall (compile-quietly `(lambda () ,(sublis renamed form))))))))

  (defun variables-of (lambda-list)
    (loop for each in lambda-list
          unless (member each lambda-list-keywords) collect (if (consp each) (first each) each)))

  (defun lambda-for (form)
    "The function that FORM defines. It is not installed, since the program may have put its own in that place."
    (case (first form)
      (defun (destructuring-bind (name lambda-list &rest body) (rest form)
               (let ((code (member-if-not (lambda (each) (or (stringp each) (and (consp each) (eq (first each) 'declare)))) body)))
                 `(sb-int:named-lambda ,name ,lambda-list ,@(ldiff body (or code (last body)))
                    (block ,(if (consp name) (second name) name) ,@(or code (last body)))))))
      (progn `(progn ,@(butlast (rest form)) ,(lambda-for (first (last form)))))
      (t (multiple-value-bind (expansion expanded) (macroexpand-1 form)
           (if expanded (lambda-for expansion) (error "~S defines no function. Generate the bindings with -nolazy." form))))))

  (defun add-lazy-function (form policy name lambda-list doc)
    "Defines an interpreted function with the right lambda list, which compiles the real one and then becomes it."
    (let* ((variables (variables-of lambda-list)) (own (copies-of variables)) (compiled nil) (stand-in nil))
      (flet ((compiled ()
               (unless compiled
                 (setf compiled (compile-lazy-form (lambda-for form) variables policy))
                 (let ((become `(setf ,(sbcl-symbol "%FUNCALLABLE-INSTANCE-FUN" "SB-KERNEL"))))
                   ;; For those who hold the function itself and not its name.
                   (when (and (fboundp become) (not (compiled-function-p stand-in)))
                     (funcall (fdefinition become) compiled stand-in)))
                 (when (and (fboundp name) (eq (fdefinition name) stand-in))
                   (setf (fdefinition name) compiled)
                   (remhash name *uncompiled*)))
               compiled))
        (setf stand-in (quick-eval `(sb-int:named-lambda ,name ,(sublis own lambda-list) ,@(and doc (list doc))
                                      (,(if (member '&rest lambda-list) 'apply 'funcall) (funcall ,#'compiled) ,@(mapcar #'cdr own))))
              (fdefinition name) stand-in
              (gethash name *uncompiled*) #'compiled))))

  (defun add-lazy-method (form policy)
    "Adds a method that evaluates FORM, which replaces it, and then calls the new one."
    (destructuring-bind (name parameters doc &rest body) (rest form)
      (let* ((generic (fdefinition name))
             (classes (loop for each in parameters until (member each lambda-list-keywords)
                            collect (find-class (if (consp each) (second each) t))))
             (key (cons generic classes)) (compiled nil))
        (flet ((compiled ()
                 (unless compiled
                   (handler-bind ((sb-kernel:redefinition-warning #'muffle-warning))
                     (setf compiled (compile-lazy-form form (variables-of parameters) policy))))
                 (remhash key *uncompiled*)
                 compiled))
          (let ((stand-in (make-instance 'standard-method
                                         :lambda-list (loop for each in parameters collect (if (consp each) (first each) each))
                                         :specializers classes :qualifiers '() :documentation (and body (stringp doc) doc)
                                         :function (lambda (arguments next-methods)
                                                     (funcall (sb-mop:method-function (compiled)) arguments next-methods)))))
            (add-method generic stand-in)
            (setf (gethash key *uncompiled*)
                  (lambda () (when (sb-mop:method-generic-function stand-in) (compiled)))))))))

  (defun add-definitions (forms policy)
    (dolist (form forms)
      (multiple-value-bind (name lambda-list doc) (function-outline form)
        (cond (name (add-lazy-function form policy name lambda-list doc))
              ((eq (first form) 'defmethod) (add-lazy-method form policy))
              (t (quick-eval form))))))

  (pushnew 'compile-bindings sb-ext:*save-hooks*))
