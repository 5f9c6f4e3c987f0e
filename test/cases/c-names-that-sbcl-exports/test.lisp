;;; SBCL's executable has each of these symbols too, and the bindings reach the library's.

(is (m:parse_number "42") 42)
(is (getf (m:parse_token 1) 'm:high) 2)
(is (m:spawn 1 :double 8d0) 9)
(is m:generations 3)
(is (progn (setf m:generations 7) m:generations) 7)
(is m:page_table_pages 4)
(is (cffi:mem-aref m:page_table :int 1) 6)
