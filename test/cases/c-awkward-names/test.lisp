;;; Awkward names work in a package that uses COMMON-LISP.

(is (mix 1 2 3 4 5 6) 123456)

(is (list 4) -4)
(is count 8)
(is t 20)
(is limit 3)

(is |KEY_a| 97)
(is key_a 65)
(is (|Open|) 1)
(is (open) 2)

(is (loop for s in '(|x| x t) collect (cffi:foreign-slot-offset '(:struct sized) s)) '(0 4 8))
(is (loop for k in '(:|Aa| :aa :nil) collect (cffi:foreign-enum-value 'letter k)) '(0 1 2))
