;;; A std::string may hold any bytes, and an exception is a condition in the thread that made the call.

(is (map 'list #'char-code (c:echo (format nil "λ~C" (code-char 0)))) '(955 0 955 0))
(is (c:echo (coerce '(255) '(vector (unsigned-byte 8)))) #(255 255))

(is (c:bytes "λx") 3)
(is (f:bytes "") 0)

(is (handler-case (c:fail 0)
      (c:foreign-exception (e) (list (c:foreign-exception-type e) (c:foreign-exception-message e))))
    '("std::out_of_range" "too far"))

(is (handler-case (f:fail 1)
      (f:foreign-exception (e) (list (f:foreign-exception-type e) (f:foreign-exception-message e))))
    '("geo::Mine" ""))

(is (handler-case (c:make-fussy)
      (c:foreign-exception (e) (list (c:foreign-exception-type e) (c:foreign-exception-message e))))
    '("std::invalid_argument" "no"))

#+sb-thread
(is (mapcar #'sb-thread:join-thread
            (loop for id below 4
                  collect (let ((id id))
                            (sb-thread:make-thread
                             (lambda ()
                               (loop for n from (+ 2 (* id 1000)) repeat 500
                                     always (equal (handler-case (c:fail n)
                                                     (c:foreign-exception
                                                      (e)
                                                      (c:foreign-exception-message e)))
                                                   (if (oddp n) (princ-to-string n) n))))))))
    '(t t t t))
