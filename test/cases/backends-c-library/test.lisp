;;; One small C library, and what every backend gives for the same form.

(is m:max 1000)
(is m:TITLE "tea")
(is m:LOW -1)
(is m:TOP 7)
(is m:ALL_BITS 4294967295)
(is m:LOOSE 3)
(is (max 1 2) 2)

(is (m:add -128 (expt 2 40)) (- (expt 2 40) 128))

(is (m:is_odd 3) t)
(is (m:is_odd 256) nil)
(is (m:pick t 1 2) 1)
(is (m:pick nil 1 2) 2)

(is m:counter -5)
(is (m::bumped) -4)
(is m:counter -4)
(is (setf m:ratio 2d0) 2.0d0)
(is m:ratio 2.0d0)

(is-values (m:divide 7 2 1d0) nil 3 8.0d0)

(is (m:twice 4) 8)
(is (m:halve 3d0) 1.5d0)
(is (m:first_real 1 2.5) 2.5d0)

(is (m:checked 2) 2)
(is (message-of (m:checked -2)) "ValueError: negative")
(signals error (m:absent) "absent")
