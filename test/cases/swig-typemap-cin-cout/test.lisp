;;; cin and cout give the CFFI types, with no glue.

(is (negate nil) t)
(is (negate t) nil)
(is (is_even 4) t)
(is ready t)
(is (from_bool 1) 1)

(is (cffi:foreign-slot-type '(:struct options) 'on) :boolean)

(is (first_byte "A") 65)
(is (twice -4) -8)
(is (wide) (expt 2 40))

(is (address (cffi:make-pointer 64)) 64)
(is (turn) :right)
(is (word) "w")

(signals error (address "no longer a string"))
