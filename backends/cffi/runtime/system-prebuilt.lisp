(defun prebuilt-folder (component)
  "Where the system may have shared libraries for this platform, such as prebuilt/x86_64-linux/."
  (system-relative-pathname (component-system component) (format nil "prebuilt/~A/" (quaffi::this-platform))))

(defun prebuilt-file (component pathname)
  (let ((file (make-pathname :name (pathname-name pathname) :type (pathname-type pathname) :version nil
                             :defaults (prebuilt-folder component))))
    (and (probe-file file) file)))

(defun library-at (path component)
  "The file for a library that was given by its path."
  (let ((pathname (uiop:parse-native-namestring path)))
    (or (prebuilt-file component pathname)
        (merge-pathnames pathname (system-source-directory (component-system component))))))
