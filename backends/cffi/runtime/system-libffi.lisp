(defclass libffi (static-file)
  ()
  (:documentation "The shared library libffi. Where there is none, only the calls that need it signal an error."))

(defmethod input-files ((operation operation) (component libffi))
  '())

(defmethod perform ((operation load-op) (component libffi))
  (unless (uiop:symbol-call '#:cffi '#:foreign-symbol-pointer "ffi_prep_cif")
    (ignore-errors
     (uiop:symbol-call '#:cffi '#:load-foreign-library
                       (uiop:os-cond ((uiop:os-windows-p) '(:or "libffi-8.dll" "libffi-7.dll" "libffi-6.dll" "libffi.dll"))
                                     ((uiop:os-macosx-p) "libffi.dylib")
                                     (t '(:or "libffi.so.8" "libffi.so.7" "libffi.so.6" "libffi.so")))
                       :search-path (list (prebuilt-folder component) (system-source-directory (component-system component)))))))
