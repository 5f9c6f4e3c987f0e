;;; Sizes, offsets and constants hold only on the platforms that the bindings were made for.

(cl:eval-when (:compile-toplevel :load-toplevel :execute)
  (cl:unless (cl:find-package "QUAFFI")
    (cl:make-package "QUAFFI" :use '("COMMON-LISP")))
  (cl:setf (cl:get :quaffi :outer-package) cl:*package*))

(cl:in-package "QUAFFI")

(eval-when (:compile-toplevel :load-toplevel :execute)
  (unless (fboundp 'this-platform)
    (export (define-condition wrong-target (simple-error) ()))

    (defun this-platform ()
      "The name that quaffi has for this machine, such as x86_64-linux."
      (flet ((has (&rest features) (intersection features *features*)))
        (let ((machine (string-downcase (machine-type)))
              (large-p (> most-positive-fixnum (expt 2 32)))
              (system (cond ((has :windows :win32 :mswindows) "windows")
                            ((has :darwin :macosx :macos) "macos")
                            ((has :freebsd) "freebsd")
                            ((has :linux) "linux")
                            (t (string-downcase #+(and clisp syscalls unix) (posix:uname-sysname (posix:uname))
                                                #-(and clisp syscalls unix) (software-type))))))
          (format nil "~A-~A"
                  (cond ((or (has :arm64 :aarch64) (and large-p (member machine '("arm64" "aarch64") :test #'string=)))
                         (if (string= system "macos") "arm64" "aarch64"))
                        ((or (has :x86-64 :x86_64 :amd64) (and large-p (has :pc386))) "x86_64")
                        ((has :x86 :i386 :i486 :i586 :i686 :pc386) "i386")
                        (t (format nil "~A~:[_32~;~]" machine large-p)))
                  system))))

    (defun select-target (targets &optional (platform (this-platform)))
      "Gives the name of PLATFORM's target, or else of the first, and turns on its feature alone."
      (destructuring-bind (name &optional feature) (or (assoc platform targets :test #'string=) (first targets))
        (when feature
          (setf *features* (cons feature (remove-if (lambda (each) (find each targets :key #'second)) *features*))))
        name))

    (defun check-target (severity module targets &optional (compiled-on (this-platform)))
      (let* ((name (select-target targets compiled-on))
             (here (this-platform))
             (text "The bindings of ~A are for ~{~A~^, ~}, and this is ~A. Their sizes and offsets may be wrong here.")
             (arguments (list module (if (string= here compiled-on) (mapcar #'first targets) (list name)) here)))
        (cond ((string= name here))
              ((eq severity :warn) (apply #'warn text arguments))
              (t (cerror (format nil "Use the bindings for ~A anyway." name)
                         'wrong-target :format-control text :format-arguments arguments))))))
  (setf *package* (get :quaffi :outer-package)))
