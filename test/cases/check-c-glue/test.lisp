;;; The check serves C too, and the other backends. CLISP names the glue's own library, which is not built yet.

(is (m:twice_present 4) 10)
(is-values (find-symbol "TWICE_ABSENT" :m) nil nil)
