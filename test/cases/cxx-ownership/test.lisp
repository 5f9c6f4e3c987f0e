;;; Every object is deleted once.

(defmacro counting (form)
  "Gives the form's value, or :ERROR, and how many more objects there are after it."
  `(let ((before (c:counted-live)))
     (values (handler-case ,form (error () :error))
             (- (c:counted-live) before))))

(is-values (counting (let ((a (c:make-counted))) (list (c:delete-object a) (c:delete-object a)))) '(t nil) 0)

(is-values (counting (c:with-objects ((a (c:make-counted 3)) (b (make-instance 'c:counted :value 4)))
                       (+ (c:by-value a) (c:value b))))
           7
           0)

(is-values (counting (c:with-objects ((a (c:make-counted)) (b (error "stop"))) b)) :error 0)
(is-values (counting (c:value (c:with-objects ((a (c:make-counted))) a))) :error 0)
(is-values (counting (c:by-value (c:with-objects ((a (c:make-counted))) a))) :error 0)
(is-values (counting (c:with-objects ((a (c:fresh))) (type-of a))) 'c:derived 0)
(is-values (counting (c:with-objects ((a (c:loose))) (c:value a))) 0 1)
(is-values (counting (c:with-objects ((a (c:take-ownership (c:loose)))) (c:value a))) 0 0)
(is-values (counting (c:with-objects ((a (c:make-counted))) (c:value (c:release-ownership a)))) 0 1)

(is-values (counting (c:with-objects ((o (c:make-owner)) (a (c:copy o)))
                       (setf (c:value a) 2)
                       (c:value (c:part o))))
           1
           0)

(is-values (counting (c:with-objects ((o (c:make-owner)))
                       (list (c:delete-object (c:ref o)) (c:delete-object (c:ptr o)) (c:value (c:part o)))))
           '(nil nil 1)
           0)

(is-values (counting (c:value (c:with-objects ((o (c:make-owner))) (c:part o)))) :error 0)
(is-values (counting (c:value (c:with-objects ((o (c:make-owner))) (c:ref o)))) :error 0)

(is-values (counting (c:with-objects ((a (c:make-counted)))
                       (c:destroy a)
                       (c:value a)))
           :error
           0)

(is-values (counting (c:with-objects ((o (c:make-owner)) (a (c:make-counted 6)))
                       (c:adopt o a)
                       (c:value a)))
           6
           0)

(is-values (counting (c:with-objects ((a (c:make-unique 4)))
                       (list (c:value a) (c:make-unique 0) (c:sink nil))))
           '(4 nil -1)
           0)

(is-values (counting (c:with-objects ((a (c:make-unique 4))) (list (c:sink a) (ignore-errors (c:value a)))))
           '(4 nil)
           0)

(is-values (counting (c:with-objects ((o (c:make-owner))) (c:sink (c:part o)))) :error 0)
(is-values (counting (c:with-objects ((a (c:make-counted))) (c:sink-two a "not a number"))) :error 0)
(is-values (counting (c:with-objects ((a (c:make-unique 4))) (list (c:peek a) (c:value a)))) '(4 4) 0)

(is-values (counting (c:with-objects ((a (c:make-shared))) (list (type-of a) (c:uses a) (c:uses nil))))
           '(c:derived 2 0)
           0)

(is-values (counting (c:with-objects ((o (c:make-owner)))
                       (c:with-objects ((a (c:make-counted 8))) (setf (c:shared o) a))
                       (c:with-objects ((a (c:shared o))) (c:value a))))
           8
           0)

(is-values (counting (c:with-objects ((a (c:make-shared))) (c:sink a))) :error 0)
(is-values (counting (c:with-objects ((a (c:make-self))) (c:uses a))) 2 0)
(is-values (counting (c:with-objects ((all (c:several))) (c:total all))) 3 0)
(is-values (counting (c:with-objects ((all (c:uniques))) (map 'list #'c:value all))) '(3) 0)
(is-values (counting (c:with-objects ((a (c:make-counted))) (c:drain (list a (c:make-derived))))) 2 0)

(is-values (counting (c:with-objects ((s (c:make-shelf)) (all (c:items s)))
                       (map 'list #'c:value (c:items s))))
           '(3)
           0)

(is-values (counting (c:with-objects ((all (c:table))) (c:value (gethash 1 all)))) 2 0)
(is-values (counting (c:with-objects ((a (c:make-counted))) (c:total (list a "no")))) :error 0)
(signals error (c:value (c:with-objects ((a (c:make-derived))) a)) "has been deleted")
(is (c:counted-faults) 0)
