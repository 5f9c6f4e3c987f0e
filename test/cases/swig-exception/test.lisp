;;; %exception wraps the call, and SWIG_exception signals a condition.

(is (handler-case (risky 1)
      (foreign-exception (e) (list (foreign-exception-type e) (foreign-exception-message e))))
    '("IOError" "risky failed in risky(int)"))

(is (message-of (silent 1)) "IOError: silent failed in silent(int)")

(is (risky 0) "fine")
(is (own) 101)
(is (spared) 2)
(is (afterwards) 3)
