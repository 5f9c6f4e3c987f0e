;;; Every backend binds macros that compute on numbers or forward to a function. Only CFFI reads memory for one.

(is (list (m:pile_double (expt 2 30)) (m:pile_half 3)) (list (- (expt 2 31)) 1.5d0))
(is (m:pile_pop (m:pile_current) 2) 7)
(is-values (find-symbol "PILE_TOP" :m) nil nil)
