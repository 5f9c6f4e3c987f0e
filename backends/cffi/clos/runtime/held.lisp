;;; The temporaries of a call whose result may point into them. HELD is a cons, whose car lists the functions that free them.

(defun free-held (held)
  (mapc #'funcall (shiftf (car held) '())))

(defun held-string (held value)
  (if (stringp value)
      (let ((pointer (cffi:foreign-string-alloc value)))
        (push (lambda () (cffi:foreign-string-free pointer)) (car held))
        pointer)
      value))

(defmacro held-temporary (held form destroy)
  "FORM gives a pointer, and whether it was made for this call."
  `(multiple-value-bind (pointer temporary) ,form
     (when temporary (push (lambda () (,destroy pointer)) (car ,held)))
     pointer))

(defmacro taking-held ((held prefix) form)
  "Takes over the arguments that the glue converted for the call in FORM."
  `(multiple-value-prog1 ,form
     (let ((taken (cffi:foreign-funcall ,(format nil "~A_take_held" prefix) :pointer)))
       (push (lambda () (cffi:foreign-funcall ,(format nil "~A_free_held" prefix) :pointer taken :void)) (car ,held)))))

(defvar *last-held* (make-hash-table #+(or sbcl ecl) :synchronized #+(or sbcl ecl) t #+(or sbcl ecl) :weakness #+(or sbcl ecl) :key)
  "For each thread, what its last bare pointer may point into.")

(defun forget-last-held ()
  "A saved image must not free what the process before it held."
  (clrhash *last-held*))

#+sbcl (pushnew 'forget-last-held sb-ext:*save-hooks*)

(defun leave-with (held role result)
  "Passes what is held on to RESULT. What cannot be freed safely, as when C++ shares the object, is never freed."
  (let ((kept (list (shiftf (car held) '())))
        (handle (and (typep result 'foreign-object) (slot-value result 'handle))))
    (ecase role
      (:pointer
       (let ((thread #+sbcl sb-thread:*current-thread* #+(and ecl threads) mp:*current-process*
                     #-(or sbcl (and ecl threads)) t))
         (free-held (shiftf (gethash thread *last-held* (list '())) kept))))
      (:borrowed (ignore-errors (when-collected handle (lambda () (free-held kept)))))
      (:owned
       (let* ((life (handle-life handle)) (release (life-release life)))
         (when (and release (not (life-share life)))
           (setf (life-release life) (lambda () (unwind-protect (funcall release) (free-held kept))))))))))

(defmacro holding ((held role) form)
  "FORM gives a result of this ROLE. If it fails or gives NIL, what it has put in HELD is freed at once."
  `(let ((,held (list '())))
     (unwind-protect (multiple-value-call (lambda (result &rest others)
                                            (when (and result (car ,held)) (leave-with ,held ,role result))
                                            (apply #'values result others))
                       ,form)
       (free-held ,held))))
