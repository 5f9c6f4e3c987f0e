;;; Typemaps and names that SWIG's glue could compile.

(is (c:same (c:make-int-scale) 10) 5)
(is (f:described) "const char *|_p_char")
(is (f:lacks) t)
(is (f:rewarded t) 4)
(is (f:bonus_again) 3)

(c:with-objects ((sack (c:make-sack)))
  (is (c:weigh sack) 40)
  (is (c:empty-out sack) 40)
  (is (c:weigh sack) 0))

(is (c:read-mark (c:make-mark)) 5)
(is (c:no-bytes) nil)
(is (f:owed (f:borrow)) 7)
(is (c:id-of (c:make-cell)) 2)
(is (f:four) 4)
