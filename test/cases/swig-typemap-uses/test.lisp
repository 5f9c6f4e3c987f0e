;;; $typemap() stands for the code of another typemap.

(is (m:one 3) 7)
(is (m:two 3 4) 1409)
(is (m:attribute 5) 105)
(is (m:replaced 5) 42)
(is (m:span 5) 406)
(is (m:reals) "pointer to pointer to real")
(is (m:shorts) "pointer to any short")
(is (m:named) "wanted")
(is (m:unbox 9) 9)
(is (m:negated 9) -9)
(is (m:late 1) 8)
(file-lacks "m.lisp" "_wrap_no_match" "_wrap_in_a_circle" "_wrap_no_end" "_wrap_unreadable")
