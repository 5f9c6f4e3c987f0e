;;; Pointers are copied unless they are raw, and the library can be the user's or the default.

(is (own:corner #2a((1 2 3) (4 5 6))) 6)
(is (own:deep 8) 8)
(is-values (find-symbol "QUIET" :own) nil nil)

(is (ffi:with-foreign-object (text '(ffi:c-array-max character 4) "abc")
      (ffi:with-foreign-object (n 'ffi:int)
        (own:fill text n)
        (list (ffi:foreign-value text) (ffi:foreign-value n))))
    '("zbc" 4))

(libc:signal 12 libc:SIG_IGN)
(is (ffi:foreign-address-unsigned (libc:signal 12 nil)) 1)

(is libc::+library-name+ :default)
(is (libc:strdup "copy") "copy")

(is (libc:tree-p (libc:make-tree :p 1)) 1)
(is (libc:c-pointer (libc:make-c :pointer 2)) 2)
(is (copy-tree '(3)) '(3))
