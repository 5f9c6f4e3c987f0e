;;; Loose spellings, and headers named in an order that C would refuse.

(is (shrink 255) -1)
(is (flip nil) t)
(is (from_header 9) 2)
(is FROM_SECOND 2)
(is TINY_MAX 127)
(is MODULO 7)

(is (cffi:foreign-slot-names '(:struct renamed)) '(first_one b))
