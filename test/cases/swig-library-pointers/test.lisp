;;; cpointer.i, carrays.i, cmalloc.i, cdata.i, constraints.i and math.i.

(is (let ((p (m:new_intp)) (q (m:copy_intp -1)))
      (m:intp_assign p 5)
      (prog1 (list (m:intp_value p) (m:fetched p) (cffi:mem-ref (m:as_unsigned q) :uint))
        (m:delete_intp p)
        (m:delete_intp q)))
    '(5 5 4294967295))

(is (let ((a (m:new_shorts 3)))
      (m:shorts_setitem a 2 -7)
      (prog1 (list (m:shorts_getitem a 0) (cffi:mem-aref a :short 2)) (m:delete_shorts a)))
    '(0 -7))

(is (let ((a (m:new_pairs 2)))
      (m:pairs_setitem a 1 '(m:x 1 m:y 2))
      (list (cffi:mem-aref a :int 3) (getf (m:pairs_getitem a 1) 'm:x)))
    '(2 1))

(is m:sizeof_int 4)
(is m:sizeof_void 1)
(is m:sizeof_pair 8)

(is (progn
      (m:free_int (m:malloc_int))
      (m:free_void (m:malloc_void 8))
      (m:free_text (m:malloc_text))
      t)
    t)

(is (let ((a (m:realloc_int (m:calloc_int 2) 100)) (b (m:calloc_int 2)))
      (setf (cffi:mem-aref a :int 1) 6)
      (m:memmove b (m:cdata a 8) 8)
      (list (cffi:mem-aref (m:cdata_int a 2) :int 1) (cffi:mem-aref b :int 0) (cffi:mem-aref b :int 1)))
    '(6 0 6))

(is (m:positive 1) 1)
(is (m:signs 1d0 -1 0 0) 0.0d0)

(signals error (m:positive 0) "ValueError" " positive")
(is (search "ValueError" (message-of (m:positive 0))) 0)

(signals error (m:fetched (cffi:null-pointer)) "ValueError" "null")
(is (search "ValueError" (message-of (m:fetched (cffi:null-pointer)))) 0)

(is (loop for arguments in '((0d0 -1 0 0) (1d0 0 0 0) (1d0 -1 -1 0) (1d0 -1 0 1))
          collect (ignore-errors (apply 'm:signs arguments)))
    '(nil nil nil nil))

(is (m:pow 2d0 3d0) 8.0d0)
(is (m:floor 1.5d0) 1.0d0)
(is (= m:M_PI pi) t)
