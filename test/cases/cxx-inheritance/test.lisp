;;; Bases of every kind, nested classes and static members, from a bare header.

(defvar *v* (c:make-vec))

(defvar *s* (c:make-square 3))

(is (c:area *s*) 9.0d0)
(is (c:kind *s*) "square")
(is (c:sides-of *s*) 4)
(is (c:scale *s*) 9)
(is (c:scale *s* 3) 13)
(is (c:scale *s* 3 0) 12)

(is (type-of (c:as-shape *s*)) 'c:square)
(is (c:side (c:as-shape *s*)) 3.0d0)
(is (c:as-shape nil) nil)

(setf (c:label *s*) "é")
(is (c:label *s*) "é")

(signals error (make-instance 'c:shape) "abstract")
(signals error (c:sides-of *v*) "C:SHAPE")
(signals error (c:sides-of nil) "C:SHAPE")

(is (c:index (c:corner *s*)) 7)
(is (c:way (c:corner *s*)) :out)
(is (type-of (c:corner *s*)) 'c:square-corner)

(is (incf (c:square-made)) 11)
(is f:Square_made 11)
(is c:+square-limit+ 99)
(is (c:square-twice 4) 8)

(is-values (find-symbol "HIDDEN" :c) nil nil)

(is (let ((b (c:make-bottom)))
      (setf (c:top b) 9)
      (list (c:left b) (c:right b) (c:top (c:as-top b)) (type-of (c:as-top b)) (c:which b) (c:scale b)))
    '(2 3 9 c:bottom 1 -1))

(is (let ((p (c:make-private))) (list (c:top p) (c:which p) (typep p 'c:top))) '(1 1 nil))

(is (c:n (c:make-pinned)) 4)
(is (c:area (c:make-inherits 2)) 4.0d0)

(is (length (#+sbcl sb-mop:generic-function-lambda-list #+ecl clos:generic-function-lambda-list #'c:area)) 1)
