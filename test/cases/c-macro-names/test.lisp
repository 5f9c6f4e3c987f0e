;;; Macros that give a function or a variable another name, or that take over the name of one.

(is (list (m:lamp_open 1) (m:lamp_open_v2 1) m:lamp_count (m:lamp_name)) '(3 3 7 ""))
(setf m:lamp_count 8)
(is m:lamp_count_v2 8)

;; An alias follows the rules for what it stands for.
(is-values (find-symbol "LAMP_SECRET" :m) nil nil)
(file-has "m.lisp" "lamp_name) quaffi::owned-string")

;; Lisp reaches what C reaches.
(is (list (m:lamp_size) m:lamp_limit (m:lamp_dim 30) (m:lamp_fast 5)) (list (expt 2 40) 64 20 1))
(is (m:lamp_dim_function 30) 29)

;; A prototype gives a macro its types, before the %include or after it.
(is (list (m:square 1.5d0) (m:cube 0.5d0) (m:lamp_extra 2)) '(2.25d0 0.125d0 -2))
(is (m::lamp_own 1) '(:own 1))
