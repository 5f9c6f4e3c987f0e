;;; With -cwrap, the call goes through the glue.

(file-has "m.lisp" "_wrap_divide")
