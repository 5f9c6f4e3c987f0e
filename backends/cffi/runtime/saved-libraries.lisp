;;; A saved SBCL image opens its shared libraries again by the paths that they had, which another machine lacks. With
;;; these hooks it looks in its own folder first.

#+sbcl
(progn
  (eval-when (:compile-toplevel :load-toplevel :execute)
    (export 'copy-libraries))

  (defvar *saved-libraries* '() "The libraries that were open when the image was saved, oldest first.")

  (defun library-in (folder library)
    "The library's file in a folder. The link libz.so.1 may have been copied there, and not its target libz.so.1.3."
    (loop for name = (file-namestring library) then (subseq name 0 dot)
          for dot = (position #\. name :from-end t)
          for file = (merge-pathnames name folder)
          when (probe-file file) return file
          while (and dot (every #'digit-char-p (subseq name (1+ dot))))))

  (defun reopen-library (library folder)
    (let ((beside (library-in folder library)))
      (handler-bind ((error (lambda (condition)
                              (unless beside
                                (error "This program needs the shared library ~A. Put it in ~A.~%~A"
                                       (file-namestring library) (uiop:native-namestring folder) condition)))))
        (sb-alien:load-shared-object (or beside library)))))

  (defun reopen-libraries ()
    (let ((folder (uiop:pathname-directory-pathname (or (probe-file sb-ext:*core-pathname*) sb-ext:*core-pathname*))))
      (dolist (object (shiftf *saved-libraries* '()))
        (let ((library (sb-alien::shared-object-pathname object)))
          ;; It is still open if the saving failed.
          (if (and (member object sb-sys:*shared-objects*) (sb-alien::shared-object-handle object))
              (setf (sb-alien::shared-object-dont-save object) nil)
              (reopen-library library folder))))))

  (defun set-libraries-aside ()
    "Keeps SBCL from opening them, which it would do before any hook runs."
    (setf *saved-libraries* (remove-if (lambda (object)
                                         (and (sb-alien::shared-object-dont-save object)
                                              (not (member object *saved-libraries*))))
                                       sb-sys:*shared-objects*)
          sb-ext:*init-hooks* (cons 'reopen-libraries (remove 'reopen-libraries sb-ext:*init-hooks*)))
    (dolist (object *saved-libraries*)
      (setf (sb-alien::shared-object-dont-save object) t)))

  (setf sb-ext:*save-hooks* (append (remove 'set-libraries-aside sb-ext:*save-hooks*) '(set-libraries-aside)))

  (defun copy-libraries (folder)
    "Copies to a folder each open library that was loaded by a path, and gives the new files. Those that the system's
loader found by name are left to it."
    (loop for object in sb-sys:*shared-objects*
          for library = (sb-alien::shared-object-pathname object)
          for copy = (merge-pathnames (file-namestring library) (uiop:ensure-directory-pathname folder))
          when (pathname-directory library)
            do (uiop:with-staging-pathname (staged (merge-pathnames (ensure-directories-exist copy) (uiop:getcwd)))
                 (uiop:copy-file library staged))
            and collect copy)))
