;;;; Builds a window with a button, presses the button, and handles its signal.

(require :asdf)
(asdf:load-asd (merge-pathnames "out/gtk.asd" *load-truename*))
(let ((*standard-output* *error-output*))
  (asdf:load-system "gtk"))

(gtk:init nil nil)

(let ((window (gtk:window-new :toplevel))
      (button (gtk:button-new-with-label "Press"))
      (presses 0))
  (gtk:window-set-title window "quaffi")
  (gtk:container-add window button)
  ;; GCallback says nothing of a signal's parameters, so a handler that wants them gives their types.
  (gtk:g-signal-connect button "clicked"
                        (quaffi:keep (lambda (widget)
                                       (gtk:button-set-label widget (format nil "Pressed ~R times" (incf presses))))
                                     '(:void :pointer))
                        nil)
  (gtk:g-signal-connect window "destroy" (lambda () (format t "closed~%")) nil)
  (gtk:widget-show-all window)
  (dotimes (i 2) (gtk:button-clicked button))
  (loop while (gtk:events-pending) do (gtk:main-iteration))
  (format t "~A is visible: ~A~%" (gtk:window-get-title window) (gtk:widget-get-visible window))
  (format t "~A~%" (gtk:button-get-label button))
  (gtk:widget-destroy window))
