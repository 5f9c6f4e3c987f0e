;;; %define, %inline, %constant, %callback and %import.

(is (scale_half 3d0) 1.5d0)
(is half_label "double by 0.5")
(is ORDERED 1)

(is UNTYPED 23)
(is NARROW 1.0)
(is WRAPPED 1)
(is CHAINED 46)
(is ONLY_IN_GLUE 12)
(is AT_RUN_TIME 13)

(is (fold ADD_CB) 7)
(is (fold ADDER) 7)
(is (add 1 1) 2)
(is (renamed_by_import 511) 255)

(is (boundp 'NO_CONSTANT) nil)
(is (boundp 'BASE) nil)
(is (fboundp 'not_bound) nil)
(is (fboundp 'FOLD_CB_get) nil)
