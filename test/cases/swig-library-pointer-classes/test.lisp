;;; %pointer_class and %array_class.

(is (let ((p (m:new_doublep)))
      (m:doublep_assign p 2d0)
      (prog1 (m:doublep_value (m:doublep_frompointer (m:doublep_cast p))) (m:delete_doublep p)))
    2.0d0)

(is (let ((a (m:new_longs 2)))
      (m:longs_setitem a 1 9)
      (prog1 (list (m:longs_getitem a 1) (cffi:mem-aref (m:longs_cast a) :long 1)) (m:delete_longs a)))
    '(9 9))
