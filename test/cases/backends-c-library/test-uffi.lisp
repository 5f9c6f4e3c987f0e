;;; UFFI itself, and CFFI's imitation of it.

(is m:level#HIGH 7)
(is (uffi:size-of-foreign-type 'm:level) 4)
(is (uffi:size-of-foreign-type 'm:port) 2)

(is (uffi:with-cstring (s "x") (uffi:convert-from-cstring (m:echo s))) "echo")
(is (values (uffi:convert-from-foreign-string m:motto)) "exact")
(is (values (uffi:convert-from-foreign-string (m:name_of 1))) "one")
(is (uffi:null-pointer-p (m:name_of 0)) t)

(is (uffi:deref-array m:table '(:array :short) 2) 3)
(is (uffi:deref-array m:open_ended '(:array :char) 2) 99)

(is (uffi:get-slot-value (uffi:get-slot-value (m:chain) 'm:node 'm:next) 'm:node 'm:value) 2)

(is (uffi:with-foreign-object (result 'm:point_s)
      (m:scaled (m:origin) 2 result)
      (uffi:get-slot-value result 'm:point_s 'm:y))
    3.0d0)

(is (m:flags_level_get (m:some_flags)) -3)
(is (m:tight_i_get (m:some_tight)) 77)

(is (m:apply_hook m:NO_HOOK 5) -1)
