;;; C++ is called by its flat names, and its exceptions are conditions.

(is (let ((a (m:new_Tally)))
      (m:Tally_add__int a 2)
      (m:Tally_add__const_Tally_ref a a)
      (m:Tally_count_get a))
    4)

(is (handler-case (m:Tally_fail (m:new_Tally)) (m:foreign-exception (e) (m:foreign-exception-message e)))
    "too many")
