;;; What all modules share is in the package QUAFFI.

(cl:eval-when (:compile-toplevel :load-toplevel :execute)
  (cl:unless (cl:find-package "QUAFFI")
    (cl:make-package "QUAFFI" :use '("COMMON-LISP")))
  (cl:setf (cl:get :quaffi :outer-package) cl:*package*)
  ;; Every module has a copy of these definitions, so a second one is no news.
  #+sbcl (cl:shiftf (cl:get :quaffi :muffled) sb-ext:*muffled-warnings*
                    `(cl:or sb-kernel:redefinition-warning ,sb-ext:*muffled-warnings*)))

(cl:in-package #:quaffi)
