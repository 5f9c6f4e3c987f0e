;;; cffi-uffi-compat aligns every array as a pointer, which would put slots in the wrong place.
(cl:eval-when (:compile-toplevel :load-toplevel :execute)
  (cl:when (cl:and (cl:find-package '#:cffi-uffi-compat) (cl:not (cl:get :quaffi :aligns-uffi-arrays)))
    (cl:flet ((symbol-in (symbol-name package-name) (cl:find-symbol (cl:string symbol-name) package-name)))
      (cl:let ((alignment-of (symbol-in '#:foreign-type-alignment '#:cffi)))
        (cl:eval `(cl:defmethod ,alignment-of ((array-type ,(symbol-in '#:uffi-array-type '#:cffi-uffi-compat)))
                    (,alignment-of (,(symbol-in '#:element-type '#:cffi-uffi-compat) array-type))))))
    (cl:setf (cl:get :quaffi :aligns-uffi-arrays) cl:t)))
