(defvar *image* (list nil) "A new object each time that a saved image starts, when foreign memory has gone.")

(defun renew-image ()
  (setf *image* (list nil)))

#+sbcl (pushnew 'renew-image sb-ext:*init-hooks*)
;; The user's own hook may run before that one.
#+sbcl (pushnew 'renew-image sb-ext:*save-hooks*)
#+(and (not sbcl) asdf3) (uiop:register-image-restore-hook 'renew-image nil)
