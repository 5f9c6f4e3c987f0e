;;; Helpers that SWIG's output had. Their variables have hyphens, so that no C constant can be one of them.

(cl:defmacro defanonenum (cl:&body enum-items)
  "Defines a constant for each item: NAME, which counts on from the last, or (NAME VALUE)."
  (cl:let ((last-value -1))
    (cl:cons 'cl:progn
             (cl:mapcar (cl:lambda (enum-item)
                          (cl:setf last-value (cl:if (cl:consp enum-item) (cl:second enum-item) (cl:1+ last-value)))
                          `(cl:defconstant ,(cl:if (cl:consp enum-item) (cl:first enum-item) enum-item) ,last-value))
                        enum-items))))

(cl:eval-when (:compile-toplevel :load-toplevel :execute)
  (cl:unless (cl:fboundp 'swig-lispify)
    (cl:defun swig-lispify (c-name name-kind cl:&optional (home-package cl:*package*))
      "The symbol for a C name: fooBar_2 is FOO-BAR-2, between + for a constant and between * for a variable."
      (cl:let ((kind-mark (cl:cond ((cl:member name-kind '(constant enumvalue) :test #'cl:string=) "+")
                                   ((cl:member name-kind '(variable) :test #'cl:string=) "*")
                                   (cl:t ""))))
        (cl:intern
         (cl:with-output-to-string (lisp-name)
           (cl:write-string kind-mark lisp-name)
           (cl:loop for last-char = #\_ then this-char
                    for this-char across c-name
                    when (cl:if (cl:digit-char-p this-char)
                                (cl:both-case-p last-char)
                                (cl:and (cl:upper-case-p this-char)
                                        (cl:or (cl:lower-case-p last-char) (cl:digit-char-p last-char))))
                      do (cl:write-char #\- lisp-name)
                    do (cl:write-char (cl:if (cl:char= this-char #\_) #\- (cl:char-upcase this-char)) lisp-name))
           (cl:write-string kind-mark lisp-name))
         home-package)))))
