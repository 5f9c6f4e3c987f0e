;;; A wrapper that does not compile goes, with its Lisp. All that is near it stays.

(c:with-objects ((shelf (c:make-shelf)) (crate (c:make-crate)) (store (c:make-store)))
  (is (c:size shelf) 1)
  (is (c:holds shelf 3) t)
  (is (f:Shelf_holds (c:ff-pointer shelf) 4) nil)
  (signals error (c:holds shelf crate))
  (is-values (find-symbol "LACKS" :c) nil nil)
  (is (typep (c:tally store) 'c:foreign-object) t)
  (is (fboundp '(setf c:tally)) nil)
  (is (setf (c:doors store) 5) 5))

;;; What cannot be copied is moved, and a container that cannot be built stays an object.
(is (c:height-of (c:make-vase)) 30)
(is (c:count (c:stock)) 4)
