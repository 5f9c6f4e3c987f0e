;;; %import shares classes, -prefix keeps the glue of modules apart, and the shared runtime loads again with no warning.

(defvar *dog* (b-clos:make-dog))

(is (a-clos:legs-of *dog*) 4)
(is (a-clos:age *dog*) 1)
(is (a-clos:legs *dog*) 4)
(is (b-clos:legs *dog*) 4)
(is (b-clos:diet *dog*) :meat)
(is (b-clos:doubled 4) 8)

(is (mapcar #'type-of (list (a-clos:same *dog*) (b-clos:plain) (a-clos:same (c-clos:make-bird))))
    '(b-clos:dog a-clos:animal c-clos:bird))

(is (a-clos:delete-object (b-clos:plain)) t)

(is-values (find-symbol "ANIMAL" :b-clos) nil nil)
(is-values (find-symbol "ANIMAL" :c-clos) nil nil)

(is (a:id) 1)
(is (handler-case (b:id) (a:foreign-exception (e) (a:foreign-exception-message e))) "b")

(defclass lame (b-clos:dog) ())
(defmethod b-clos:legs ((x lame)) (1- (call-next-method)))
(is (a-clos:legs-of (make-instance 'lame)) 3)
