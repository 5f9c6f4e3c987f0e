;;;; Prints the seconds that loading m.asd takes. With $REST, it goes on to the milliseconds for compiling one function.

(defun seconds (function)
  (let ((start (get-internal-run-time))
        (*standard-output* (make-broadcast-stream))
        (*error-output* (make-broadcast-stream)))
    (funcall function)
    (float (/ (- (get-internal-run-time) start) internal-time-units-per-second))))

(asdf:clear-configuration)
(asdf:load-asd (truename "m.asd"))
(format t "~F" (seconds (lambda () (asdf:load-system "m"))))

(when (uiop:getenvp "REST")
  (let ((count (hash-table-count (symbol-value (find-symbol "*UNCOMPILED*" :quaffi)))))
    (format t " ~F" (/ (* 1000 (seconds (find-symbol "COMPILE-BINDINGS" :quaffi))) count))))
