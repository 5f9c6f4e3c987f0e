;;; C++ changes an object in place, so for a T & or a T * a box just passes on the object that it holds.

(defun pointer-in (value class &optional nullable)
  "POINTER-AS for a parameter that C++ may write through."
  (pointer-as (if (and (box-p value) (typep (unbox value) 'foreign-object)) (unbox value) value) class nullable))

(defun pointer-or-box-p (value class)
  (or (cffi:pointerp value) (and (box-p value) (typep (unbox value) class))))
