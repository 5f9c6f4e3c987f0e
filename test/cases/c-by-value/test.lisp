;;; Records go by value, directly and through the glue.

(is (let ((v (swap '(a 1 b 2d0)))) (list (getf v 'a) (getf v 'b))) '(2 1.0d0))
(is (let ((v (tag "n" nil :green))) (list (getf v 'name) (getf v 'on) (getf v 'color))) '("some" t :blue))
(is (name_of '(name "x" on t color :red)) "x")

(is (is_on '(name "" on t color :red) nil) t)
(is (is_on '(name "" on t color :red) t) nil)

(is (color_of '(name "" on t color :blue) :red) :blue)
(is (color_of '(name "" on nil color 0) 9) 9)

(is (cffi:with-foreign-object (to :int)
      (store '(a 6 b 0d0) to)
      (cffi:mem-ref to :int))
    6)

(is (grow '(pair (a 1 b 2d0) row #(3 4 5))) '(pair (a 1 b 4.0d0) row #(3 4 6)))
(is (grow '(row (1))) '(pair (a 0 b 0.0d0) row #(1 0 1)))
(signals error (grow '(column 1)) "not a member")
(is (rotate '(v #(1.0 2.0 3.0))) '(v #(2.0 3.0 1.0)))
(is (as_real 1.0) '(whole 1065353216 real 1.0))
(is (whole_of '(real 1.0)) 1065353216)

(is (cffi:with-foreign-object (p :int)
      (setf (cffi:mem-ref p :int) 12)
      (whole_of p))
    12)

(is (flip '(low 7 mid 3 on nil)) '(low 0 mid -3 on t))

(is (measure 2 '(a 3 b 0d0)) 5)

(is (ends '(v #(1 2 3 4 5 6 7 8 9))) '(v #(9 2 3 4 5 6 7 8 9)))

(is (tail 1 1 1 1 1 1 1 '(d #(0 0 0 0 0 0 0 0 0 0.5d0)) 10) 17.5d0)
