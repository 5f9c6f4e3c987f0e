;;;; Asks about a file, lists a folder, and reports errno.

(require :asdf)
(asdf:load-asd (merge-pathnames "out/posix.asd" *load-truename*))
(let ((*standard-output* *error-output*))
  (asdf:load-system "posix"))

(let ((status (posix:stat "posix.i")))
  (format t "posix.i is a file: ~A, and is empty: ~A~%"
          (posix:s-isreg (posix:stat-st-mode status)) (zerop (posix:stat-st-size status))))

(posix:with-opendir (folder ".")
  (let ((names (loop for entry = (posix:readdir folder) while entry collect (posix:dirent-d-name entry))))
    (format t "~{~A~^ ~}~%" (sort (remove #\. names :key #'uiop:first-char) #'string<))))

(handler-case (posix:rmdir "no-such-folder")
  (quaffi:foreign-error (condition)
    (format t "errno ~D: ~A~%" (quaffi:foreign-error-code condition) (quaffi:foreign-error-message condition))))
