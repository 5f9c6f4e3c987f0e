;;; -only binds what matches, and the types that those declarations lead to.

(cffi:with-foreign-object (shape '(:struct m:shape))
  (setf (cffi:foreign-slot-value shape '(:struct m:shape) 'm:side) 4
        (cffi:foreign-slot-value (cffi:foreign-slot-pointer shape '(:struct m:shape) 'm:corner) '(:struct m:point) 'm:y) 1)
  (is (m:shape_area shape) 17))
(is (cffi:foreign-enum-value 'm:kind :square) 1)
(is (cffi:foreign-type-size '(:struct m:style)) 4)
(is (list m:gain m:low m:level_of) '(3 1 7))

;; A macro still reaches a function that is left out.
(is (list (m:twice 21) (m:plus 1 2)) '(42 3))

(is (remove-if-not (lambda (name) (eq (nth-value 1 (find-symbol name :m)) :external))
                   '("SHAPE_APPLY" "SHAPE_COUNT" "ADD" "OTHER" "COLOUR" "HIGH" "GAINS" "LEVEL_MAX"))
    '("SHAPE_APPLY"))
(file-has "m.lisp" "visitor")
(file-lacks "m.lisp" "unused_visitor" "is not bound")
