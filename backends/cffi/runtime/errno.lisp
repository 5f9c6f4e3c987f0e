(eval-when (:compile-toplevel :load-toplevel :execute)
  (export '(with-errno errno-text)))

(declaim (inline errno-place))
(defun errno-place ()
  (cffi:foreign-funcall #+(or win32 windows) "_errno"
                        #+(or darwin freebsd) "__error"
                        #-(or win32 windows darwin freebsd) "__errno_location"
                        :pointer))

(defmacro with-errno (form)
  "Sets errno to 0, and evaluates FORM. Gives its first value, and what errno is straight afterwards."
  (let ((place (gensym)))
    `(let ((,place (errno-place)))
       (setf (cffi:mem-ref ,place :int) 0)
       (values ,form (cffi:mem-ref ,place :int)))))

(defun errno-text (code)
  "The C library's message for a value of errno."
  (values (cffi:foreign-funcall "strerror" :int code :string)))
