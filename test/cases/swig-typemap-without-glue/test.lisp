;;; With no glue, a typemap of C code is passed over, as in SWIG.

(is (labs -3) 3)
