(defclass libraries (static-file)
  ((specs :initarg :specs :reader specs))
  (:documentation "Shared libraries, which are looked for among the prebuilt ones and beside this file too."))

(defmethod input-files ((operation operation) (component libraries))
  '())

(defmethod perform ((operation load-op) (component libraries))
  (let ((home (system-source-directory (component-system component)))
        (folders (uiop:find-symbol* '#:*foreign-library-directories* '#:cffi)))
    (progv (list folders) (list (list* (prebuilt-folder component) home (symbol-value folders)))
      (dolist (spec (specs component))
        (uiop:symbol-call '#:cffi '#:load-foreign-library
                          (if (and (stringp spec) (find #\/ spec))
                              (library-at spec component)
                              spec))))))
