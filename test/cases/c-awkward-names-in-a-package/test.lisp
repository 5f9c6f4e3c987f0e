;;; Awkward names work in a package of their own.

(is (m:mix 1 2 3 4 5 6) 123456)

(is (m:list 4) -4)
(is m:count 8)
(is m:t 20)
(is m:limit 3)

(is m:|KEY_a| 97)
(is m:key_a 65)
(is (m:|Open|) 1)
(is (m:open) 2)

(is (loop for s in '(m:|x| m:x m:t) collect (cffi:foreign-slot-offset '(:struct m:sized) s)) '(0 4 8))
(is (loop for k in '(:|Aa| :aa :nil) collect (cffi:foreign-enum-value 'm:letter k)) '(0 1 2))
