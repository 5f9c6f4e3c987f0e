;;; %include means what it did in SWIG, whatever #include has read before.

;; A header is read again with the macros in force, and so is another copy of one.
(is (cffi:with-foreign-object (p '(:struct car)) (setf (cffi:mem-ref p :int) 7) (turbo_boost p)) 7)
(is (fboundp 'turbo_absent) nil)
(is (list spokes (wheel_count)) '(32 4))

;; The opening half of a pair gives its macros, and not its packing.
(is (late_pitch) 440)
(is (mapcar #'cffi:foreign-type-size '((:struct loose) (:struct tight))) '(16 10))

;; The standard types are the compiler's.
(is (engine_gap) (- (expt 2 40)))
(is (list uint16_max (cffi:foreign-type-size 'int64_t)) '(65535 8))

;; Constants that an #include also defines stay, with the value that C code gets.
(is (list tries family gone axles) '(4 10 6 3))
