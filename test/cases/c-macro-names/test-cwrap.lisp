(cffi:with-foreign-object (lamp :int)
  (setf (cffi:mem-ref lamp :int) 3)
  (m:lamp_off lamp)
  (is (cffi:mem-ref lamp :int) 0))
