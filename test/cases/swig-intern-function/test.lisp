;;; An intern function is told each name and its kind.

(is constant/k 1)
(is enumvalue/loose 3)
(is variable/v 4)
(is (function/renamed) :enumvalue/right)

(is (cffi:foreign-enum-value 'enumname/side :enumvalue/left) 0)
(is (cffi:foreign-slot-names '(:struct classname/box)) '(slotname/lid))
(is (cffi:foreign-type-size 'typename/small) 2)

(is +max-size+ 2)
(is *hit-count* 5)
(is (set-yto-zero-2) 6)
(is (untouched) 7)
(is (afterwards) 8)

(is (mapcar (lambda (name) (swig-lispify name 'function)) '("vec3f" "x2D" "HTTPGet" "_a__b"))
    '(vec-3f x-2-d httpget -a--b))

(file-has "m.lisp" (format nil "~%(cffi:defcfun (\"original\" #.(tagged \"renamed\" 'function))"))
