;;; An object with several bases remembers which of them C++ returned it as, because an overload may take each.

(defun returned-as (object class)
  (when (and object (not (eq (type-of object) class)))
    (let ((handle (slot-value object 'handle)))
      ;; An instance of a Lisp subclass is one object for all the pointers to it.
      (unless (life-reported (handle-life handle))
        (push (list class) (handle-sources handle)))))
  object)

(defun seen-as-p (object class)
  "Whether OBJECT is of this CLASS, and was not returned as a base that has nothing to do with it."
  (and (typep object 'foreign-object)
       (typep object class)
       (let* ((handle (slot-value object 'handle)) (mark (and handle (first (handle-sources handle)))))
         (or (atom mark) (subtypep (first mark) class) (subtypep class (first mark))))))
