(eval-when (:compile-toplevel :load-toplevel :execute)
  (export '(box unbox)))

(defstruct (box (:constructor box (&optional unbox)) (:conc-name nil) (:copier nil))
  "Stands for a parameter that C or C++ writes through. UNBOX gives what it holds, and can be set."
  unbox)

(defmethod print-object ((box box) stream)
  (print-unreadable-object (box stream :type t)
    (prin1 (unbox box) stream)))
