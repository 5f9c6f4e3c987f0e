;;; Optimised C++ runs with floating-point traps masked, and Lisp has its own before, afterwards and in callbacks.

(defvar *zero* 0d0)

(defun trap ()
  "What dividing by zero does in Lisp now."
  (handler-case (and (> (/ 1d0 *zero*) 1) :masked) (arithmetic-error (condition) (type-of condition))))

(is (> (c:ratio 1 0) most-positive-double-float) t)
(is (> (f:guarded_ratio 1d0 0d0) most-positive-double-float) t)
(is (c:is-huge 1 0) t)
(is (c:size-of 1d200) "huge")
(is (c:is-huge-in-long-double 1 0) t)
(is (trap) 'division-by-zero)

;; The flag of an invalid operation in C++ must not rename Lisp's next trap.
(is (c:is-nan 0) t)
(is (trap) 'division-by-zero)

(signals c:foreign-exception (c:divide-and-throw 0) "too big")
(is (trap) 'division-by-zero)

(defvar *seen* nil)
(defun answer ()
  (setf *seen* (list (trap) (c:is-huge 1 0) (trap)))
  0d0)
(defmacro traps-in-callback (form)
  `(progn (setf *seen* nil)
          (is (list ,form *seen* (trap)) '(t (division-by-zero t division-by-zero) division-by-zero))))

(defclass lisp-meter (c:meter) ((action :initarg :action)))
(defmethod c:reading ((meter lisp-meter)) (funcall (slot-value meter 'action)))
(f:define_source returns-early (x) (declare (ignore x)) (return-from returns-early (answer)))
(f:define_source divides (x) (/ 1 x))

(traps-in-callback (c:inverse-is-huge (make-instance 'lisp-meter :action #'answer)))
(traps-in-callback (c:inverse-of-function-is-huge #'answer))
(traps-in-callback (c:inverse-of-pointer-is-huge (cffi:callback returns-early)))
#+sb-thread (traps-in-callback (c:inverse-in-thread-is-huge #'answer))

(signals division-by-zero (c:inverse-is-huge (make-instance 'lisp-meter :action (lambda () (/ 1 *zero*)))))
(is (list (trap) (c:lock-held)) '(division-by-zero 0))
(signals division-by-zero (c:inverse-of-pointer-is-huge (cffi:callback divides)))
(is (trap) 'division-by-zero)

#+sbcl
(progn
  (sb-int:with-float-traps-masked (:overflow :invalid :divide-by-zero)
    (is (list (c:inverse-of-function-is-huge #'answer) *seen* (trap)) '(t (:masked t :masked) :masked)))
  ;; SBCL unmasks the x87 whenever it sets its modes, and a flag that had stayed set would then trap.
  (c:is-huge-in-long-double 1 0)
  (sb-int:with-float-traps-masked (:inexact)
    (is (c:is-huge-in-long-double 1 1) nil))
  (c:round-up t)
  (is (getf (sb-int:get-floating-point-modes) :rounding-mode) :positive-infinity)
  (c:round-up nil))

#+ecl (signals division-by-zero (progn (c:is-huge 1 0) (/ 1l0 (float *zero* 1l0))))
