(defclass libraries (static-file)
  ((specs :initarg :specs :reader specs))
  (:documentation "Shared libraries, which are looked for beside this file too."))

(defmethod input-files ((operation operation) (component libraries))
  '())

(defmethod perform ((operation load-op) (component libraries))
  (let ((home (system-source-directory (component-system component)))
        (folders (uiop:find-symbol* '#:*foreign-library-directories* '#:cffi)))
    (progv (list folders) (list (cons home (symbol-value folders)))
      (dolist (spec (specs component))
        (uiop:symbol-call '#:cffi '#:load-foreign-library
                          (if (and (stringp spec) (find #\/ spec))
                              (merge-pathnames (uiop:parse-native-namestring spec) home)
                              spec))))))
