;;; Typemaps and %ffargs shape the Lisp side.

(is m::*early* 4)
(is (m:store) '(8 1))
(is (m:measure :three) 5)
(is (m:measure 1d0) -1)
(is (m:as-int t) 1)

(is (m:thing) '(m:thing m:delete-thing t))
(is (excl:with-native-string (text "four") (m:raw-length text)) 4)
(signals error (m:raw-length "four") ":strings-convert nil")

(file-has "m.cl" ":strings-convert cl:nil" ":release-heap :never")
