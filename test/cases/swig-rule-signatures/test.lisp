;;; A signature may name types as the class does, and $name has a function's namespace.

(is (IntRow_at (new_IntRow 1d0) 5 0) 5)
(is (twice 10) 22)
