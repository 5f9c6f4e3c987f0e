;;; A forward declaration does not hide the definition in a header that is only included.

(is (m:lightest) :light)
(is (m:span_length (m:widest)) 3)

;;; A definition names the parameters that a friend or a member declaration did not.

(is (m:peek (m:new_Gauge)) 9)
(is (m:Gauge_read (m:new_Gauge)) 10)
(is (m:probe) 11)
