;;;; Evaluates a formula for several values of its variable, and asks an error where it happened.

(require :asdf)
(asdf:load-system "cffi")
(load "out/mu.lisp")
(load "out/mu-clos.lisp")

(defpackage #:example (:use #:cl) (:local-nicknames (#:mu #:mu-clos)))
(in-package #:example)

;; The parser keeps the variable's address, so that is foreign memory and not a box, which lasts for one call.
(cffi:with-foreign-object (x :double)
  (mu:with-objects ((parser (mu:make-parser)))
    (mu:define-var parser "x" x)
    (mu:set-expr parser "min(x, 3) ^ 2")
    (dolist (value '(2d0 5d0))
      (setf (cffi:mem-ref x :double) value)
      (format t "~D gives ~D~%" (round value) (round (mu:eval parser))))
    (mu:set-expr parser "x + y")
    (handler-case (mu:eval parser)
      (mu:foreign-exception (condition)
        (format t "unknown: ~A~%" (mu:get-token (mu:foreign-exception-object condition)))))))
