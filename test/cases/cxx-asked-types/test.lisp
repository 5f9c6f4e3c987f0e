;;; Types and values that the reader has to ask the compiler for.

(is (c:third -2) -0.5d0)
(is (c:never) nil)
(is (c:flipped 15) 240)
(is (c:is-end (c:from-end)) t)
(is (c:label) "gate")
(is (f:which__nullptr_t (cffi:null-pointer)) 0)

(is (c:doubled "ab") "abab")
(is (c:names) #("a" "b"))
(is (c:weigh (c:make-crate)) 3)
(is (c:ticks (c:pause)) 7)

(is (c:lines-in (c:make-log)) 2)
;; It is copied, and not moved from.
(let ((shared (c:make-shared)))
  (is (list (c:tag-of shared) (c:tag-of shared)) '("kept" "kept")))

(is (c:distance :back) -9)
(is (c:distance :far) (1- (expt 2 63)))
(is (c:shade :dark) 225)
(is (c:last-corner) :second)
(is (c:row) #(1 2 3))
(let ((grid (c:make-grid)))
  (setf (c:flags grid) 15)
  (is (c:flags grid) 15))

(is (c:five-halves) 2.5d0)
(is (c:seven-halves) 3.5d0)
(is (c:sum 1 0.5) 1.5)
(is c:*ratio* 1.5d0)
(is (values (gethash "nails" (c:all (c:make-shelf)))) 9)
(is (c:weight (c:shelf-crate)) 3)
(is (c:quarter) 0.25)

(is (c:whole (c:make-reading)) 6)

(is (list (c:plank) (c:board) (c:planks)) '(1.5d0 0.5d0 4))
