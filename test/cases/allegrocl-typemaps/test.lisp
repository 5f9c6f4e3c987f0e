;;; Typemaps and %ffargs shape the Lisp side.

(is m::*early* 4)
(is (m:store) '(8 1))
(is (m:measure :three) 5)
(is (m:measure 1d0) -1)
(is (m:as-int t) 1)

(is (m:thing) '(m:thing m:delete-thing t))
(is (excl:with-native-string (text "four") (m:raw-length text)) 4)
(signals error (m:raw-length "four") ":strings-convert nil")

;; Extra values come in the order of the parameters. A lout that sets no ACL_ffresult adds none to them.
(is-values (m:make) 9 :made 3)
(is-values (m:checked) 3 :made)
(is (list (m:fresh) (m:kept)) '((t :double t) (nil :double t)))
(is (m:negated 5) -5)

(file-has "m.cl" "(n :char cl:integer)" ":returning (:char cl:integer)")
(file-has "m.cl" ":strings-convert cl:nil" ":release-heap :never")
