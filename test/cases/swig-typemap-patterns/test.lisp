;;; Patterns of several parameters, copying, deleting, %apply and %clear.

(is (pair 0 0) 1)
(is (triple 0 0 0) 10)
(is (last_reduced 0 0) 1)
(is (first_differs 0 0) 100)

(is (applied 0 0) 1)
(is (copy_is_a_snapshot 0) 100)
(is (redefined 0) 1000)
(is (one_cleared 0.0 0d0) 7)

(is (named_source 0) 7)
