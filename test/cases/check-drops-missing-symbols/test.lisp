;;; SBCL would refuse the whole glue for one symbol that it cannot resolve.

(c:with-objects ((lamp (c:make-lamp)))
  (is (c:watts lamp) 40)
  (is (c:watts lamp 15) 25)
  (signals error (c:watts lamp "night") "No overload"))
(is (c:lamp-sold) 7)
(is (c:socket-standard) 27)
(is-values (find-symbol "SPARE-SLOTS" :c) nil nil)
