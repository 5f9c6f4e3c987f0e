;;; A C++20 header loses only what cannot be bound.

(is c:*start* 1000)
(is c:+mask+ 10)
(is (c:begin) 1000)
(is (c:unit 65) 65)
(is (c:last) 3)
(is (c:last :on) 2)

(is (let ((v (c:make-version 4))) (list (c:next v) (c:flag v) (c:minor v) (c:= v v))) '(5 1 2 t))

(is (c:<=> (c:make-rank 1) (c:make-rank 2)) -1)
(is (c:<=> (c:make-rank 2) (c:make-rank 2)) 0)
(is (c:<=> (c:make-version 3) (c:make-version 2)) 1)

(is c:*title* "title")
