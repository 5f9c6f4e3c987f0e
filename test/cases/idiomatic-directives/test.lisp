;;; What a few directives add to the idiomatic layer.

(m:with-shaft-open (shaft "east" '(:read :deep))
  (is (list (m:shaft-mode shaft) (m:alive)) '((:read :deep) 1))
  (is-values (m:shaft-sample shaft) '(:ore :gold :is-rich t :label "abc") 0)
  (is (m:sample-ore (m:shaft-sample shaft)) :gold))
(is (catch 'out (m:with-cart (cart 10) (throw 'out (m:alive)))) 1)
(is (m:alive) 0)
(is-values (m:measure) 5 30 #(1 2))

(signals quaffi:foreign-error (m:shaft-open "" :write) "SHAFT-OPEN failed with -7: it has caved in")
(signals quaffi:foreign-error (m:with-cart (cart 0) cart) "CART-NEW failed")
(is (handler-case (m:dig 1)
      (quaffi:foreign-error (condition)
        (list (quaffi:foreign-error-function condition) (quaffi:foreign-error-code condition) (quaffi:foreign-error-message condition))))
    '(m:dig 13 "Permission denied"))
(is (list (m:dig 0) (m:level)) (list (expt 2 40) -3))

(is (list (m:is-safe t) (m:is-safe nil) (m:not nil)) '(t nil t))
(is (list (m:weigh '(1 2)) (m:weigh (make-array 3 :element-type 'double-float :initial-element 2d0)) (m:weigh nil)) '(3 6 0))
(let ((words (make-array 2 :element-type '(unsigned-byte 16) :initial-element 0)))
  (is-values (m:fill words) 2 0)
  (is words #(257 0)))

(m:on-alarm (lambda (is-real) (if (eq is-real t) 9 0)))
(is (m:alarm) 9)

;; A callback gets a pointer and its length as one copy, which need not end with a zero.
(let ((calls '()))
  (m:shout (lambda (text depth) (push (list text depth) calls)))
  (is (reverse calls) `(("he" 7) (,(format nil "a~Cb" (code-char 0)) 8) (#(255) 9) (nil 0)))
  (m:explore (lambda (&rest arguments) (setf calls arguments)))
  (is calls '(#((:ore :tin :is-rich nil :label "a")) #(1 2))))
