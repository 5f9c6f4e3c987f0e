;;;; Reads settings, with boxes for the values that libconfig writes through a reference.

(require :asdf)
(asdf:load-system "cffi")
(load "out/config.lisp")
(load "out/config-clos.lisp")

(defpackage #:example (:use #:cl) (:local-nicknames (#:cfg #:config-clos)))
(in-package #:example)

(defun setting (group name kind)
  "KIND is any value of the wanted type, which picks the overload of lookupValue."
  (let ((box (quaffi:box kind)))
    (and (cfg:lookup-value group name box) (quaffi:unbox box))))

(cfg:with-objects ((config (cfg:make-config)))
  (cfg:read-string config "garden = \"north\"; beds = ({ plant = \"leek\"; rows = 3; }, { plant = \"kale\"; rows = 2; });")
  (format t "garden: ~A~%" (setting config "garden" ""))
  (quaffi:do-elements (bed (cfg:lookup config "beds"))
    (format t "~A: ~D rows~%" (setting bed "plant" "") (setting bed "rows" 0)))
  (handler-case (cfg:read-string config (format nil "a = 1;~%b = ;"))
    (cfg:foreign-exception (condition)
      (format t "error at line ~D~%" (cfg:get-line (cfg:foreign-exception-object condition))))))
