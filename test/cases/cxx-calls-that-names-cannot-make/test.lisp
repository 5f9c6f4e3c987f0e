;;; The glue calls through a pointer of the exact type, so every overload can be reached.
(is (list (c:indent 1) (c:indent 1 2)) '(1 2))
(c:with-objects ((dial (c:make-dial)))
  (is (c:set dial 5) 1)
  (cffi:with-foreign-object (place :int) (is (c:set dial place) 2)))

;;; A class that hides operator new is made and freed with the global one.
(c:with-objects ((returned (c:on-stack)) (made (c:make-on-stack)))
  (is (list (c:n returned) (c:n made) (c:on-stack-live)) '(1 1 2)))
(is (c:on-stack-live) 0)
(c:with-objects ((heir (c:heir)) (twin (c:twin heir)))
  (is (c:n twin) 3))

;;; An argument that can only be moved is moved.
(c:with-objects ((batch (c:make-batch)))
  (is (c:submit batch) 1)
  (is (c:size batch) 0))

;;; A foreign pointer goes to the overload that takes a pointer, and not to one that takes an object by value.
(c:with-objects ((cursor (c:make-cursor)))
  (is (c:fill cursor 8) 1)
  (cffi:with-foreign-object (buffer :char 8) (is (c:fill buffer 8) 2)))
