;;; The compiler says which specialisation, member or overload exists. Those that do not are absent, with no warning.

(is (c:read (c:make-count-gauge)) 1)
(is (c:read (c:make-real-gauge)) 0.5d0)
(is (c:read (c:make-text-gauge)) "many")
(is (mapcar #'c:kind (list (c:make-plain-bin) (c:make-text-bin) (c:make-pointer-bin) (c:make-tuple-bin)))
    '(0 1.5d0 t 0.5d0))
(is (list (c:room (c:make-narrow-slot)) (c:room (c:make-wide-slot))) '(4 8.5))
(is (c:eighth) 0.125d0)

(is (list (c:balance (c:make-savings)) (c:entries (c:make-savings))) '(2.25d0 2))

(is (c:length (c:make-text-cell 3)) 3)
(is (c:negated (c:make-int-cell)) -1)
(is (list (c:rank (c:make-int-cell)) (c:rank (c:make-text-cell))) '(2.5d0 1))
(is (c:whole (c:make-int-row)) 2)
(file-lacks "m.lisp" "IntCell_length" "TextCell_negated" "IntRow_mixed")

(is (list (c:half-of-real 5) (c:half-of-int 5)) '(2.5d0 2))
(is (c:sign-of-unsigned 1) "none")
(is (c:tenth 5) 0.5d0)
