;;; A mention of an enum does not hide its definition in a header that is only included.

(is (opposite :low) :high)
(is (is_right :right) 1)
(is usual :high)

;;; A pragma in a macro leaves its value as it is, unless it forbids the macro.

(is (list old_width old_area) '(80 160))
(is (boundp 'gone) nil)

;;; A later prototype names the parameters that the first did not.

(is-values (halve 7) 3 1)
(is (swapped 5 3) 2)
