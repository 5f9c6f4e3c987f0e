;;; Without -cwrap, what only the glue can reach is left out with that advice.

(file-lacks "m.lisp" "defcfun" "defcvar")
(is (probe-file "m_wrap.c") nil)
