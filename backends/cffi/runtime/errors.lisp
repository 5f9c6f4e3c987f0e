(eval-when (:compile-toplevel :load-toplevel :execute)
  (export '(foreign-exception foreign-exception-type foreign-exception-message)))

(define-condition foreign-exception (error)
  ((type-name :initarg :type :reader foreign-exception-type)
   (message :initarg :message :reader foreign-exception-message))
  (:documentation "A C++ exception, or an error that the glue raised.")
  (:report (lambda (condition stream)
             (format stream "~A: ~A" (foreign-exception-type condition) (foreign-exception-message condition)))))

(defvar *resume-exit* nil "Goes on with a non-local exit that had to wait for C++ to unwind.")

(defun raise (take free)
  (flet ((text (which)
           (let ((text (cffi:foreign-funcall-pointer take () :int which :pointer)))
             (prog1 (or (ignore-errors (cffi:foreign-string-to-lisp text :encoding :utf-8))
                        (cffi:foreign-string-to-lisp text :encoding :latin-1))
               (cffi:foreign-funcall-pointer free () :pointer text :void)))))
    (let ((type (text 0)) (message (text 1)))
      (if (equal type "lisp exit")
          (funcall *resume-exit* (parse-integer message))
          (error 'foreign-exception :type type :message message)))))

(defun raise-from (prefix)
  (flet ((glue (suffix) (cffi:foreign-symbol-pointer (concatenate 'string prefix suffix))))
    (raise (glue "_take") (glue "_free"))))

(eval-when (:compile-toplevel :load-toplevel :execute)
  (cffi:define-foreign-type checked-type ()
    ((result :initarg :result :reader checked-result)
     (prefix :initarg :prefix :reader checked-prefix)))

  (defmethod cffi:expand-from-foreign (call (type checked-type))
    (flet ((glue (suffix) (concatenate 'string (checked-prefix type) suffix)))
      (let ((check `(unless (zerop (cffi:foreign-funcall ,(glue "_failed") :int))
                      (raise-from ,(checked-prefix type)))))
        (if (eq (checked-result type) :void)
            `(progn ,call ,check (values))
            `(let ((result ,call))
               ,check
               (cffi:convert-from-foreign result ',(checked-result type))))))))

(defmacro define-checked (name prefix)
  "Defines the result type (NAME TYPE), which signals any error that the glue holds before it converts the result."
  `(eval-when (:compile-toplevel :load-toplevel :execute)
     (cffi:define-parse-method ,name (result)
       (make-instance 'checked-type :actual-type (cffi::parse-type (cffi::canonicalize-foreign-type result))
                                    :result result :prefix ,prefix))))
