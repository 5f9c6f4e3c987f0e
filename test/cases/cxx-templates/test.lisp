;;; %template of every kind, and of each bundled container.

(is (let ((r (c:make-int-row)))
      (c:put r 2 7)
      (list (c:get r 2)
            (c:last r)
            (c:as-double r 2)
            c:+int-row-width+
            c:+wide-row-width+
            c:+float-pair-width+))
    '(7 7 7.0d0 3 5 2))

(is (let ((r (c:make-wide-row)))
      (c:put r 0 1/2)
      (c:at (c:cursor r)))
    0.5d0)

(is (mapcar #'c:name (list (c:make-int-trait) (c:make-pointer-trait) (c:make-bool-trait)))
    '("general" "pointer" "bool"))

(is (let ((x (c:make-long-child))) (list (typep x 'c:long-base) (c:base-value x) (c:more x))) '(t 6 7))

(is (c:larger 1 2) 2)
(is (c:larger "b" "a") "b")
(is (c:triple 5) 15)
(is (c:zero-float (c:make-plain)) 0.0)

(is (c:with-objects ((r (c:unnamed))) (c:first-of r)) 9)

(is (let ((v (c:make-ints)))
      (c:push-back v 5)
      (c:grow v)
      (c:set v 0 4)
      (list (c:size v) (c:get v 0) (c:get v 1) (c:length-of v) (c:length-of '(1))))
    '(2 4 1 2 1))

(signals error (c:get (c:make-ints) 0) "std::out_of_range")
(is (c:size (c:make-ints '(1 2 3))) 3)

(is (let ((b (c:make-bin)))
      (setf (c:items b) '(1 2))
      (c:push-back (c:items b) 3)
      (c:size (c:items b)))
    3)

(is (let ((v (c:make-flags)))
      (c:push-back v nil)
      (c:set v 0 t)
      (c:get v 0))
    t)

(is (let ((v (c:make-words)))
      (c:push-back v "b")
      (c:push-front v "a")
      (c:pop-back v)
      (c:get v 0))
    "a")

(is (let ((v (c:make-queue))) (c:push-front v 1) (c:get v 0)) 1.0d0)

(is (loop for s in (list (c:make-int-set) (c:make-bag) (c:make-hash-set) (c:make-hash-bag))
          do (c:insert s 1)
             (c:insert s 1)
          collect (c:count s 1))
    '(1 2 1 2))

(is (let ((m (c:make-ages)))
      (c:set m "a" 1)
      (c:set m "a" 2)
      (list (c:get m "a") (c:contains m "b") (c:size m)))
    '(2 nil 1))

(is (loop for m in (list (c:make-many) (c:make-hash) (c:make-hash-many)) do (c:set m 1 2) collect (c:get m 1))
    '(2 2 2))

(is (let ((p (c:make-entry 1 "one"))) (list (c:first p) (c:second p) (c:first (c:make-entry)))) '(1 "one" 0))

(is (let ((a (c:make-three)))
      (c:fill a 2)
      (c:set a 1 3)
      (list (c:get a 0) (c:get a 1) (c:size a)))
    '(2 3 3))
