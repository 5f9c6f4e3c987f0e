;;; %extend gives a struct methods and attributes.

(defvar *v* (cffi:foreign-alloc :int :initial-contents '(3 4)))

(is (vec_sum *v*) 7)
(is (vec_scaled *v*) 6)
(is (vec_scaled *v* 5) 15)
(is (vec_dot *v* *v*) 25)
(is (vec_dimensions) 2)

(vec_across_set *v* 10)
(is (vec_across_get *v*) 10)
(is (vec_area_get *v*) 40)

(is (fboundp 'vec_area_set) nil)
(is (fboundp 'vec_left_out) nil)
