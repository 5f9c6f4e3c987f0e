;;;; Compiles and loads files, evaluates forms, and writes what each gave. lisp.js passes the job in job.lisp.

(defpackage #:test-session (:use #:cl))
(defpackage #:test-user (:use #:cl))
(in-package #:test-session)

(defun shown (thunk)
  (handler-case (let ((*print-pretty* nil) (*print-case* :downcase) (values (multiple-value-list (funcall thunk))))
                  (format nil "~{~S~^; ~}" values))
    (error (condition) (let ((*print-pretty* nil)) (format nil "error: ~A" condition)))))

(defun expected-p (warning)
  "Whether a warning is one that SBCL never shows, as when loading a compiled file redefines its macros, or one
that CLISP gives for any method that is added to a generic function of CFFI's."
  (declare (ignorable warning))
  #+sbcl (typep warning sb-ext:*muffled-warnings*)
  #+clisp (typep warning '(or clos:gf-already-called-warning clos:gf-replacing-method-warning)))

(destructuring-bind (&key systems libraries preload sources files forms) (with-open-file (in "job.lisp") (read in))
  ;; ABCL's compiled files name the package that was current, and other programs load them from ASDF's cache too.
  (let ((*standard-output* (make-broadcast-stream)) (*error-output* (make-broadcast-stream)) (*package* (find-package '#:cl-user)))
    (when systems (require "asdf"))
    (dolist (system systems) (funcall (find-symbol "LOAD-SYSTEM" "ASDF") system)))
  (dolist (library libraries)
    (let ((package (or (find-package "CFFI") (find-package "UFFI"))))
      (when package (funcall (find-symbol "LOAD-FOREIGN-LIBRARY" package) (truename library)))))
  ;; Tests like the package name C, which ECL's compiler has.
  #+ecl (progn (require :cmp) (ext:package-lock "C" nil) (rename-package "C" "COMPILER"))
  (mapc #'load preload)
  (with-open-file (out "results.txt" :direction :output :if-exists :supersede)
    (let ((*package* (find-package '#:test-user)))
      (flet ((report (kind text) (format out "~A ~A~C" kind text (code-char 30))))
        (handler-bind ((warning (lambda (warning) (unless (expected-p warning) (report "warning" warning)))))
          (dolist (file sources) (load file :verbose nil))
          (dolist (file files)
            (multiple-value-bind (compiled warned failed) (compile-file file :verbose nil :print nil)
              (declare (ignore warned))
              (when failed (report "warning" (format nil "~A does not compile cleanly" file)))
              (load compiled :verbose nil))))
        (dolist (form forms)
          (report "value" (shown (lambda () (eval (read-from-string form))))))))))

#+(or ecl clisp) (ext:quit 0)
