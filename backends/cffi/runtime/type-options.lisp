;;; The options that would stand after a type's name, where scripts expect nothing. They may also have renamed the type.

(cl:defmacro quaffi-open-enum (enum-name)
  "Lets an enum give an integer for a value that has no keyword."
  `(cl:eval-when (:compile-toplevel :load-toplevel :execute)
     (cl:let ((parsed-type (cl:ignore-errors (cffi::parse-type ',enum-name))))
       (cl:when (cl:typep parsed-type 'cffi::foreign-enum)
         (cl:reinitialize-instance parsed-type :allow-undeclared-values cl:t)))))

(cl:defmacro quaffi-set-size (record-type byte-count)
  "Gives a struct or a union the size that it has in C."
  `(cl:eval-when (:compile-toplevel :load-toplevel :execute)
     (cl:let ((parsed-type (cl:ignore-errors (cffi::parse-type ',record-type))))
       (cl:when parsed-type
         (cl:reinitialize-instance parsed-type :size ,byte-count)))))
