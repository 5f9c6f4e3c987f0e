;;; A header is read with the macros of -fPIC, and a guard against SWIG does not go unmentioned.
(is (c:shown) 1)
