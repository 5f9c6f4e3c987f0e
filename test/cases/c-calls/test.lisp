;;; Plain calls, variables, callbacks and documentation.

(is (add_all 3 :int 1 :double 2d0 :float 0.5) 3.5d0)
(is (documentation 'add_all 'function) (format nil "Adds \"count\" numbers.~%A \\ stays."))

(is (invert t) nil)
(is (invert nil) t)
(is (versioned) 2)
(is (narrow -100 -2.0) 200)

(setf counter 4)
(is (bump) 5)
(is counter 5)
(is (cffi:mem-aref table :short 2) 7)

(define_filter picky (word side weight) (equal (list word side weight) '("word" :right 0.5d0)))
(is (ask (cffi:callback picky)) 10)

(define_action tick () (incf counter))
(repeat (cffi:callback tick))
(is counter 7)

(is (and (search "(*filter)" (documentation 'define_filter 'function)) t) t)
(is (and (search "void action" (documentation 'define_action 'function)) t) t)

(signals error (macroexpand '(define_filter short (word) t)) "one variable for each")
