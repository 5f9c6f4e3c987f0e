(eval-when (:compile-toplevel :load-toplevel :execute)
  (defun quick-eval (form)
    "SBCL's usual EVAL compiles, which takes far longer than running a definition once."
    #+sbcl (let ((sb-ext:*evaluator-mode* :interpret)) (eval form))
    #-sbcl (eval form)))

(defun compile-quietly (lambda-form)
  (handler-bind (#+sbcl ((or sb-ext:compiler-note style-warning) #'muffle-warning))
    (values (compile nil lambda-form))))
