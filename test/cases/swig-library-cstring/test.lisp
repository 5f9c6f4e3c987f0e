;;; cstring.i says that it has no macros, and cmalloc.i keeps its defaults in C++.

(is (cffi:mem-ref (m:calloc_long) :long) 0)
