;;; CFFI takes the width of size_t from a feature, which is wrong on 64-bit ABCL and on 32-bit ECL.

#+(or abcl ecl)
(cl:eval-when (:compile-toplevel :load-toplevel :execute)
  (cl:unless (cl:= (cffi:foreign-type-size :size) (cffi:foreign-type-size :pointer))
    (cl:let ((cl:*package* (cl:find-package "CFFI")))
      (cl:mapc #'cl:eval '((cffi:defctype :size :uintptr) (cffi:defctype :ssize :intptr) (cffi:defctype :ptrdiff :intptr))))))
