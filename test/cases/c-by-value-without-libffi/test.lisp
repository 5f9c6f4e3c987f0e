;;; Without cffi-libffi, only the calls that pass a record by value fail.

(is (plain 1) 2)
(signals error (swap '(a 1 b 2d0)) "cffi-libffi" "-cwrap")
