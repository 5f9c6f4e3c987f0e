(eval-when (:compile-toplevel :load-toplevel :execute)
  #+sbcl (setf sb-ext:*muffled-warnings* (get :quaffi :muffled))
  (setf *package* (get :quaffi :outer-package)))
