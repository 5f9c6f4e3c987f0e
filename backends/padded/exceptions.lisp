(cl:define-condition foreign-exception (cl:error)
  ((type-name :initarg :type :reader foreign-exception-type)
   (message-text :initarg :message :reader foreign-exception-message))
  (:documentation "A C++ exception, or an error that the glue raised.")
  (:report (cl:lambda (the-condition the-stream)
             (cl:format the-stream "~A: ~A"
                        (foreign-exception-type the-condition) (foreign-exception-message the-condition)))))
