;;; Shapes of interface that large libraries have.

;; A string literal reaches Size in one conversion, and File in two.
(is (list (c:load "4x3") (c:save "a.png")) '("size" "file"))

;; A foreign pointer is a buffer before it is an object that is passed by value.
(cffi:with-foreign-object (buffer :char 4)
  (is (c:copy buffer 4) "narrow"))

;; Rules find a specialisation by its typedef, and one class that keeps failing does not take the others with it.
(is-values (find-symbol "MAKE-HIDDEN" :c) nil nil)
(is (c:with-objects ((couple (c:make-couple))) (c:second couple)) 2)
