;;; typemaps.i gives extra values, with and without the glue.

(is-values (divide 7 2) 3 1)
(is-values (exchange 1d0 2d0) 2.0d0 1.0d0)
(is-values (several -1 1.5) (1- (expt 2 64)) t 3.0)
(is-values (untouched) 0 nil)
