;;; The glue reaches what CFFI cannot.

(is (tight_sum '(c 1 i 70000)) 70001)

(setf precise 0.25d0)
(is precise 0.25d0)
(is (half 3d0) 1.75d0)

(is (triple (- (expt 2 100))) (* -3 (expt 2 100)))
(is (settle '(d 2d0)) 2.0d0)
(is (most) (1- (expt 2 128)))

(setf per_thread 3)
(is per_thread 3)

(is (turn #c(1d0 2d0)) #c(-2.0d0 1.0d0))
(is (turn_float #c(1 2)) #c(-2.0 1.0))

(is (turn_long #c(1d0 2d0)) #c(-2.0d0 1.0d0))
(is (add_lanes #(1.0 2.0 3.0 4.0) #(1.0 1.0 1.0 1.0)) #(2.0 3.0 4.0 5.0))

(is (answer t) "yes")
(is (answer nil) "no")
(is (old) 1)

(is (cffi:mem-aref steps :int 2) 3)
(is (corner 1 steps) 1)
