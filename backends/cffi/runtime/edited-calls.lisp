(cl:defmacro quaffi-unless-edited (pointer-count swig-form exact-form)
  "Defines a function that passes records by value. SWIG could not, so some scripts put numbers in place of each record.
SWIG-FORM is used if that has happened: it then has no record left, and no more pointers than C has."
  (cl:destructuring-bind (both-names result-type cl:&rest typed-parameters) (cl:rest swig-form)
    (cl:let ((parsed-types (cl:handler-bind ((cl:warning #'cl:muffle-warning))
                             (cl:mapcar (cl:lambda (foreign-type) (cl:ignore-errors (cffi::ensure-parsed-base-type foreign-type)))
                                        (cl:cons result-type (cl:mapcar #'cl:second typed-parameters))))))
      (cl:if (cl:or (cl:some (cl:lambda (parsed-type) (cl:typep parsed-type '(cl:or cl:null cffi::foreign-struct-type))) parsed-types)
                    (cl:> (cl:count :pointer parsed-types :key #'cffi::canonicalize) pointer-count))
             (cl:list* (cl:first exact-form) (cl:second both-names) (cl:cddr exact-form))
             swig-form))))
