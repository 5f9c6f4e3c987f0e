;;; Predicates, scopes and tags select among all kinds of declaration.

(is const_LIMIT 3)
(is const_NOT_PRIVATE 6)
(is var_level 9)
(is (fn_last_colour) :item_blue)

(is (cffi:foreign-enum-value 'enum_colour :item_BLUE) 2)
(is (cffi:foreign-slot-names '(:union union_either)) '(own_whole own_part))

(is (cffi:with-foreign-slots ((across slot_y) (cffi:foreign-symbol-pointer "origin") (:struct struct_point))
      (list across slot_y))
    '(1 3))

(file-lacks "m.lisp" "SECRET" "VERY_PRIVATE" "GREEN" "NOTHING" "breadth" "hidden")
