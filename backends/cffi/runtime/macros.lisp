;;; Strings and pointers in the bodies of macros.

(defun copy-literal (cell units type)
  (let ((pointer (cffi:foreign-alloc type :count (1+ (length units)) :initial-element 0)) (index -1)
        (image *image*))
    (map nil (lambda (unit) (setf (cffi:mem-aref pointer type (incf index)) (if (characterp unit) (char-code unit) unit)))
         units)
    (setf (car cell) (cons image pointer))
    pointer))

(defmacro literal-pointer (units &optional (type :uint8))
  "A pointer to a string literal. It is never freed, because C may keep it."
  `(let* ((cell (load-time-value (list nil))) (known (car cell)))
     (if (eq (car known) *image*) (cdr known) (copy-literal cell ,units ,type))))

(defmacro with-text ((variable) &body body)
  "Binds VARIABLE, which holds a string or a pointer, to a pointer."
  (let ((function (gensym)) (pointer (gensym)))
    `(flet ((,function (,variable) ,@body))
       (if (stringp ,variable)
           (cffi:with-foreign-string (,pointer ,variable) (,function ,pointer))
           (,function ,variable)))))

(declaim (inline address-or-integer))
(defun address-or-integer (value)
  (if (integerp value) value (cffi:pointer-address value)))

(defun symbol-address (name)
  (or (cffi:foreign-symbol-pointer name) (error "No library that is loaded defines ~A." name)))
