;;; A std::string is passed as its length and then its code units, so it may hold NUL.
;;; One that is not valid text is a vector of bytes in Lisp.

(defun text-encoding (unit-bytes)
  (ecase unit-bytes (1 :utf-8) (2 :utf-16le) (4 :utf-32le)))

(defun make-text (value unit-bytes)
  (let* ((bytes (etypecase value
                  (string (babel:string-to-octets value :encoding (text-encoding unit-bytes) :use-bom nil))
                  ((vector (unsigned-byte 8)) value)))
         (text (cffi:foreign-funcall "malloc" :uintptr (+ 8 (length bytes)) :pointer)))
    (setf (cffi:mem-ref text :uint64) (floor (length bytes) unit-bytes))
    (dotimes (i (length bytes) text)
      (setf (cffi:mem-ref text :uint8 (+ 8 i)) (aref bytes i)))))

(defun free-text (text)
  (cffi:foreign-funcall "free" :pointer text :void))

(defun take-text (text unit-bytes)
  (unless (cffi:null-pointer-p text)
    (let ((bytes (make-array (* unit-bytes (cffi:mem-ref text :uint64)) :element-type '(unsigned-byte 8))))
      (dotimes (i (length bytes))
        (setf (aref bytes i) (cffi:mem-ref text :uint8 (+ 8 i))))
      (free-text text)
      (or (ignore-errors (babel:octets-to-string bytes :encoding (text-encoding unit-bytes) :errorp t)) bytes))))

(eval-when (:compile-toplevel :load-toplevel :execute)
  (cffi:define-foreign-type text-type ()
    ((unit-bytes :initarg :unit-bytes :reader text-unit-bytes))
    (:actual-type :pointer))

  (cffi:define-parse-method std-string (&optional (unit-bytes 1))
    (make-instance 'text-type :unit-bytes unit-bytes))

  (defmethod cffi:expand-to-foreign (value (type text-type))
    `(make-text ,value ,(text-unit-bytes type)))

  (defmethod cffi:expand-to-foreign-dyn (value variable body (type text-type))
    `(let ((,variable (make-text ,value ,(text-unit-bytes type))))
       (unwind-protect (progn ,@body) (free-text ,variable))))

  (defmethod cffi:expand-from-foreign (text (type text-type))
    `(take-text ,text ,(text-unit-bytes type))))

;;; CFFI uses the methods above only where it compiles.

(defmethod cffi:translate-to-foreign (value (type text-type))
  (make-text value (text-unit-bytes type)))

(defmethod cffi:free-translated-object (text (type text-type) parameter)
  (declare (ignore parameter))
  (free-text text))

(defmethod cffi:translate-from-foreign (text (type text-type))
  (take-text text (text-unit-bytes type)))
