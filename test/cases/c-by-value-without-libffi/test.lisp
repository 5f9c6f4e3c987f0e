;;; Without cffi-libffi, a record still goes by value, and only the calls that need more than one register for a result fail.

(is (plain 1) 2)
(signals error (swap '(a 1 b 2d0)) "cffi-libffi" "-cwrap")
