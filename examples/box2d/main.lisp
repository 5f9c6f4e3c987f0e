;;;; Drops a box on the ground, and hears it land.

(require :asdf)
(asdf:load-system "cffi")
(load "out/box2d.lisp")
(load "out/box2d-clos.lisp")

(defpackage #:example (:use #:cl) (:local-nicknames (#:b2 #:box2d-clos)))
(in-package #:example)

(defclass landing-listener (b2:contact-listener)
  ((landings :initform 0 :accessor landings)))

(defmethod b2:begin-contact ((listener landing-listener) contact)
  (when (b2:is-touching contact)
    (incf (landings listener))))

(defun add-box (world type y half-width half-height)
  "The world owns the body."
  (b2:with-objects ((definition (b2:make-body-def))
                    (shape (b2:make-polygon-shape)))
    (setf (b2:type definition) type)
    (b2:set (b2:position definition) 0 y)
    (b2:set-as-box shape half-width half-height)
    (let ((body (b2:create-body world definition)))
      (b2:create-fixture body shape 1)
      body)))

(b2:with-objects ((gravity (b2:make-vec-2 0 -10))
                  (listener (make-instance 'landing-listener))
                  (world (b2:make-world gravity)))
  (b2:set-contact-listener world listener)
  (add-box world :b2_staticbody -10 50 10)
  (let ((box (add-box world :b2_dynamicbody 4 1 1)))
    (flet ((report ()
             (format t "height ~,1F, landings ~D~%" (b2:y (b2:get-position box)) (landings listener))))
      (report)
      (loop repeat 120 do (b2:step world 1/60 6 2))
      (report))))
