;;; Without libffi a record still goes by value. Only a result in two registers fails, until the library is loaded.

(is (plain 1) 2)
(is (measure 2 '(a 3 b 0d0)) 5)
(is (flip '(low 7 mid 3 on nil)) '(low 0 mid -3 on t))
(is (ends '(v #(1 2 3 4 5 6 7 8 9))) '(v #(9 2 3 4 5 6 7 8 9)))
(signals error (swap '(a 1 b 2d0)) "swap" "cffi-libffi" "-cwrap")

(cffi:load-foreign-library "libffi.so.8")
(is (swap '(a 1 b 2d0)) '(a 2 b 1d0))
