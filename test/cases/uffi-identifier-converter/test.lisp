;;; The user's function makes the names, and ffitype gives a type.

(is own:+limit+ 4)
(is own:+right+ 1)
(is own:side#+right+ 1)
(is (own:abs -2) 2)
(is (own:strlen "four") 4)

(is (eq 'own:abs 'abs) nil)
(is (abs -1.5) 1.5)
(is (uffi:size-of-foreign-type 'own:list) 4)
