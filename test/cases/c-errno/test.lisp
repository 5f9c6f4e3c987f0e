;;; errno is cleared before a call, and read straight after it.

(is-values (quaffi:with-errno (m:fail_with "missing" 2)) -1 2)
(is-values (quaffi:with-errno (m:fail_with "" 0)) 0 0)
(is (quaffi:errno-text 2) "No such file or directory")
