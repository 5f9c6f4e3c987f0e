;;; CLISP copies what a pointer points to, and needs the glue for what it cannot reach.

(is (m:next_char #\a) #\b)
(signals error (m:next_char (code-char 200)) "cannot be represented")

(is (m:echo "x") "echo")
(is (m:echo nil) nil)
(is m:motto "exact")
(is m:table #(1 2 3))

(is (m:name_of 1) "one")
(is (m:name_of 0) nil)

(is (ffi:memory-as (ffi:c-var-address m:open_ended) 'ffi:uint8 2) 99)
(signals error m:absent_variable "absent_variable")

(is (ffi:enum-from-value 'm:level 7) 'm:high)
(is-values (ffi:sizeof 'm:port) 2 2)

(is (m:point_s-y (ffi:foreign-value (m:origin))) 1.5d0)
(is (m:node-value (ffi:foreign-value (m:node-next (ffi:foreign-value (m:chain))))) 2)

(is (ffi:with-foreign-object (result 'm:point)
      (m:scaled (m:origin) 2 result)
      (m:point_s-x (ffi:foreign-value result)))
    6)

(is (let ((f (m:some_flags)))
      (list (m:flags_level_get f)
            (setf (m:flags_level_get f) 9)
            (m:flags_level_get f)
            (m:flags_on_get f)
            (ffi:with-c-place (v f) (ffi:slot (ffi:slot v 'm:anonymous_1) 'm:part))))
    '(-3 9 9 1 #\A))

(is (m:tight_i_get (m:some_tight)) 77)

(is (m:apply_hook (lambda (n) (* n n)) 5) 25)
(is (ffi:foreign-address-unsigned m:NO_HOOK) (1- (expt 2 64)))
