;;; An inner string is one that C gets or gives through memory: a member of a record, or what a char ** points to.

(defvar *string-copies*)
(setf (documentation '*string-copies* 'variable)
      "The copies of Lisp strings that end with the current call. Each is (POINTER LENGTH IS-OURS-TO-FREE).")

(defun count-string-bytes (pointer)
  (loop for index from 0 until (zerop (cffi:mem-aref pointer :uint8 index)) finally (return index)))

(defun note-string-copy (pointer is-ours)
  ;; The length is taken now, because C may cut the string up, as strsep does.
  (when (boundp '*string-copies*)
    (push (list pointer (count-string-bytes pointer) is-ours) *string-copies*))
  pointer)

(defun in-string-copy-p (pointer)
  (loop for (start length) in (and (boundp '*string-copies*) *string-copies*)
        thereis (<= 0 (- (cffi:pointer-address pointer) (cffi:pointer-address start)) length)))

(eval-when (:compile-toplevel :load-toplevel :execute)
  (cffi:define-foreign-type inner-string-type ()
    ()
    (:actual-type :pointer)
    (:simple-parser inner-string))

  (cffi:define-foreign-type inner-buffer-type (inner-string-type)
    ()
    (:actual-type :pointer)
    (:simple-parser inner-buffer)))

(defmethod cffi:translate-to-foreign (value (type inner-string-type))
  (etypecase value
    (null (cffi:null-pointer))
    (string (note-string-copy (cffi:foreign-string-alloc value) t))
    (vector (note-string-copy (cffi:foreign-alloc :uint8 :initial-contents (concatenate 'vector value '(0))) t))
    (cffi:foreign-pointer value)))

(defmethod cffi:translate-from-foreign (pointer (type inner-string-type))
  ;; An error here would lose all else that the call gave, so bytes that are not text stay bytes.
  (handler-case (values (cffi:foreign-string-to-lisp pointer))
    (babel-encodings:character-decoding-error ()
      (let ((bytes (make-array (count-string-bytes pointer) :element-type '(unsigned-byte 8))))
        (dotimes (index (length bytes) bytes)
          (setf (aref bytes index) (cffi:mem-aref pointer :uint8 index)))))))

;; A char * that is not const stays a pointer, unless what it points into is about to be freed.
(defmethod cffi:translate-from-foreign (pointer (type inner-buffer-type))
  (if (in-string-copy-p pointer) (call-next-method) pointer))

(defun free-string-copies ()
  (loop for (pointer nil is-ours) in *string-copies*
        when is-ours do (cffi:foreign-free pointer)))

(defmacro freeing-inner-strings (&body body)
  `(let ((*string-copies* '()))
     (unwind-protect (progn ,@body)
       (free-string-copies))))

(defmacro keeping-inner-strings (&body body)
  "For a call that stores them. It may be made from a callback, while another call's are noted."
  `(let ((*string-copies* '()))
     ,@body))

(defmacro with-lent-string ((variable value type) &body body)
  "Converts an argument as a call does, but for the whole of the body, which reads what may point into it."
  (cffi:expand-to-foreign-dyn value variable
                              `((when (stringp ,value) (note-string-copy ,variable nil)) ,@body)
                              (cffi::parse-type type)))
