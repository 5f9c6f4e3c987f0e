;;; What an interface restates for SWIG gives way to the real headers.

(is (big (expt 2 40) 1 1) (+ (expt 2 40) 2))
(is (doubled 4) 8)
(is (all_ones) (1- (expt 2 64)))

(is (cffi:with-foreign-slots ((wrong last) (sample) (:struct partial)) (list wrong last)) '(1000 3))
(is (mapcar #'cffi:foreign-type-size '((:struct partial) (:struct tight))) '(24 5))
(is (cffi:pointerp (bytes)) t)
