;;; A list of strings is passed as an array that ends with a null pointer, as main's argv does.
;;; The array and the strings are in one block, so the callee may reorder the array.

(defun make-string-array (strings)
  (check-type strings list)
  (let* ((texts (mapcar (lambda (text)
                          (check-type text string)
                          (babel:string-to-octets text :encoding :utf-8))
                        strings))
         (offset (* (1+ (length texts)) (cffi:foreign-type-size :pointer)))
         (size (+ offset (length texts) (reduce #'+ texts :key #'length)))
         (array (cffi:foreign-alloc :uint8 :count size :initial-element 0)))
    (loop for text in texts
          for index from 0
          do (setf (cffi:mem-aref array :pointer index) (cffi:inc-pointer array offset))
             (dotimes (i (length text))
               (setf (cffi:mem-aref array :uint8 (+ offset i)) (aref text i)))
             (incf offset (1+ (length text))))
    array))

(eval-when (:compile-toplevel :load-toplevel :execute)
  (cffi:define-foreign-type string-list-type ()
    ()
    (:actual-type :pointer)
    (:simple-parser string-list))

  (defmethod cffi:expand-to-foreign-dyn (value variable body (type string-list-type))
    `(let ((,variable (make-string-array ,value)))
       (unwind-protect (progn ,@body) (cffi:foreign-free ,variable)))))

(defmethod cffi:translate-to-foreign (value (type string-list-type))
  (make-string-array value))

(defmethod cffi:free-translated-object (array (type string-list-type) parameter)
  (declare (ignore parameter))
  (cffi:foreign-free array))
