;;; The standard library's types are Lisp data, with no interface file.

(is (c:reversed '(1 2 3)) #(3 2 1))
(is (c:reversed #(4 5)) #(5 4))
(is (c:reversed nil) #())
(is (c:flip '(t nil)) #(nil t))

(signals error (c:reversed '(1 :two)))
(is (c:same-matrix '((1 2) #(3) ())) #(#(1.0d0 2.0d0) #(3.0d0) #()))

(is (c:to-list '("b" "a" "b")) '("a" "b"))
(is (c:suits '(:hearts)) '(:clubs :hearts))

(is-values (gethash "x" (c:index '((1 . "x")))) #(1) t)

(is (let ((h (make-hash-table)))
      (setf (gethash 1 h) "a" (gethash 2 h) "b")
      (hash-table-count (c:index h)))
    2)

(is (c:swapped '(1 . "a")) '("a" . 1))
(is (c:triple '(1 nil "s")) '(1 nil "s"))
(is (c:ends #(1 2 3)) #(1.0 3.0))

(signals error (c:ends '(1 2)) "does not have 3 elements")

(is-values (c:half 4) 2 t)
(is-values (c:half 3) nil nil)
(is-values (c:half nil) nil nil)

(is (c:tail "abc") "bc")
(is (c:wide "λ😀") "λ😀2")
(is (c:utf-16 "😀") "😀2")

(is (map 'list (lambda (i) (and i (c:id i))) (c:pointers (list (c:make-item 1) nil))) '(1 nil))
(is (map 'list (lambda (i) (and i (c:id i))) (c:shares)) '(4 nil))

(is (c:kind '(1)) "ints")
(is (c:kind #("a")) "strings")
(is (c:kind "a") "string")

(is (c:apply (lambda (n s) (* n (length s)))) 6)
(is (c:apply nil) -1)

(is (c:visit (lambda (item v) (format nil "~A ~A" (c:id item) v))) "3 #(1 2)")
(is (message-of (c:apply (lambda (n s) (error "from ~A ~A" n s)))) "from 2 abc")
#+(and sbcl x86-64)
(is-values (block out (c:apply (lambda (n s) (return-from out (values s n))))) "abc" 2)
(is (funcall (c:adder 3) 4) 7)
(signals error (c:click (c:make-button)) "bad_function_call")

(is (let ((n 0))
      (c:with-objects ((b (c:make-button)))
        (setf (c:handler b) (lambda () (incf n)))
        #+sbcl (sb-ext:gc) #+ecl (ext:gc t)
        (c:click b)
        (funcall (c:handler b))
        n))
    2)

(is (let ((b (c:make-button)))
      (setf (c:sizes b) '(2 3))
      (c:sizes b))
    #(2 3))
