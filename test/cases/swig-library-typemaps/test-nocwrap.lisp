;;; With no glue, Lisp calls the library itself.

(file-lacks "m.lisp" "_wrap_divide")
