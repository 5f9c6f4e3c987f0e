;;; A name that would read as a number is a symbol.

(is |1E5| 7)
(is |12| 8)

(is (mapcar #'keywordp (cffi:foreign-enum-keyword-list 'size)) '(t t))
(is (mapcar #'symbolp (cffi:foreign-slot-names '(:struct v))) '(t t))
