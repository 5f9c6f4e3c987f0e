;;; A typedef of bool stands, unless the headers use stdbool.h.

(is (abs -300) 300)
(is (odd 3) t)
