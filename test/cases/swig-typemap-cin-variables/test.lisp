;;; cin and cout may use the $-variables of their type.

(is (labs -3) 3)
