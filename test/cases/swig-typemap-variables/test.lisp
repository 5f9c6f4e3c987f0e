;;; The $-variables.

(is (f0 (cffi:null-pointer)) "const int *|int *|const int|int|int **")
(is (f1 (cffi:null-pointer)) "cell_t|_p_p_cell_t|p|1|f1")
(is (f2 (cffi:null-pointer)) "2|3|2*3|int|int (*)[3]")
(is (f3 (cffi:null-pointer)) "row|int *|4")
(is (f4 (cffi:null-pointer)) "0|0|0|0|arg1|arg1")
