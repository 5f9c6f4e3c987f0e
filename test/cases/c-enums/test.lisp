;;; Enums have the compiler's base type, and pass values that they do not list.

(is (negate :plus) :minus)
(is (negate :positive) :minus)
(is (negate 1) :minus)
(is (negate 7) -7)

(is (same_top :top) :top)
(is (double_vast :vast) (expt 2 41))
(is (turn :north) :south)
(signals error (negate :north))
(is (grant '(:reading)) '(:reading :running))
(is (mapcar #'cffi:foreign-type-size '(sign top vast small)) '(4 4 8 1))

(is first_id 10)
(is second_id 11)
