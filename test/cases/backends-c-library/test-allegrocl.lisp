;;; Allegro CL, on the stand-in.

(is (m:next_char #\a) #\b)
(is (char-code (m:next_char (code-char 200))) 201)

(is (m:echo "x") "echo")
(is (m:echo nil) nil)
(is (m:name_of 1) "one")
(is (m:name_of 0) nil)

(is-values (excl:native-to-string m:motto) "exact" 5)
(is (ff:fslot-value-typed '(:array :short 3) :c m:table 2) 3)

(is (type-of (m:origin)) 'm:point_s)
(is (class-name (find-class 'm:point)) 'm:point_s)

(is (ff:fslot-value-typed 'm:ff_point :c (m:scaled (m:origin) 2) 'm:y) 3.0d0)
(is (stand-in:run-finalizations) 1)

(is (let ((f (m:some_flags))) (list (m:flags_level f) (setf (m:flags_level f) 9) (m:flags_level f)))
    '(-3 9 9))

(is (ff:fslot-value-typed 'm:ff_flags :c (m:some_flags) 'm:anonymous_1 'm:whole) 65)
(is (m:apply_hook m:NO_HOOK 5) -1)
(signals error (macroexpand '(ff:def-foreign-call (f "f") (:void) :strings-convert t :inline t)) "INLINE")
