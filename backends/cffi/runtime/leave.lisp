(eval-when (:compile-toplevel :load-toplevel :execute)
  (setf *package* (get :quaffi :outer-package)))
