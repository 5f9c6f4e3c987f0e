;;; What all modules share is in the package QUAFFI.

(cl:eval-when (:compile-toplevel :load-toplevel :execute)
  (cl:unless (cl:find-package "QUAFFI")
    (cl:make-package "QUAFFI" :use '("COMMON-LISP")))
  (cl:setf (cl:get :quaffi :outer-package) cl:*package*))

(cl:in-package #:quaffi)
