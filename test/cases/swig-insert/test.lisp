;;; %insert reaches each section, in the section's place.

(is started 31)
(is *order* '("50% /* kept */"))
(is *after* 1)

(is (cffi:foreign-funcall "from_file" :int) 6)
(is (cffi:foreign-funcall "also" :int) 7)

(file-has "m.lisp" "*order*" "defconstant LATER" "*after*")
