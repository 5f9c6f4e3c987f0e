(defclass large-file (cl-source-file)
  ()
  (:documentation "SBCL keeps its work on every function until the end of a file, so it compiles this one in parts."))

#+sbcl
(progn
  (defvar *part-package* nil "The package that was current at the end of the last part.")
  (defvar *part-readtable* nil "The same for the readtable.")

  (defun end-of-part (text start)
    "The position after a thousand forms."
    (let ((*read-suppress* t))
      (loop repeat 1000 do (setf start (nth-value 1 (read-from-string text nil nil :start start))))
      start))

  (defun compile-part (text output)
    "Compiles TEXT, and adds the result to the stream OUTPUT. SBCL can load compiled files that have been joined."
    (uiop:with-temporary-file (:stream source :pathname source-file :type "lisp" :external-format :utf-8)
      (write-line text source)
      (let ((*package* (find-package '#:keyword)))
        (print '(eval-when (:compile-toplevel) (setf *part-package* *package* *part-readtable* *readtable*)) source))
      :close-stream
      (uiop:with-temporary-file (:pathname compiled :type "fasl")
        (let ((*package* *part-package*) (*readtable* *part-readtable*))
          (when (nth-value 2 (compile-file source-file :output-file compiled :external-format :utf-8 :verbose nil))
            (error "A part of the bindings does not compile.")))
        (with-open-file (input compiled :element-type '(unsigned-byte 8))
          (uiop:copy-stream-to-stream input output :element-type '(unsigned-byte 8))))))

  (defmethod perform ((operation compile-op) (component large-file))
    (let ((text (uiop:read-file-string (component-pathname component) :external-format :utf-8))
          (*part-package* *package*)
          (*part-readtable* *readtable*))
      (uiop:with-staging-pathname (whole (first (output-files operation component)))
        (with-open-file (output whole :direction :output :if-exists :supersede :element-type '(unsigned-byte 8))
          (with-compilation-unit ()
            (loop for start = 0 then end
                  for end = (end-of-part text start)
                  while (< start end)
                  do (compile-part (subseq text start end) output))))))))
