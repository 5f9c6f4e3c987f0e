;;; A call that needs no glue does not use it.

(file-has "m.lisp" "defcfun (\"plain\" plain)")
