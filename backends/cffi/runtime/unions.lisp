(cl:defmacro quaffi-defcunion ((union-name cl:&rest union-options) cl:&body slot-forms)
  "DEFCUNION for a union with an anonymous struct in it, whose members need offsets. Only DEFCSTRUCT takes those."
  `(cl:eval-when (:compile-toplevel :load-toplevel :execute)
     (cffi:defcstruct (,union-name ,@union-options) ,@slot-forms)
     (cffi::notice-foreign-type ',union-name (cffi::parse-type '(:struct ,union-name)) :union)))
