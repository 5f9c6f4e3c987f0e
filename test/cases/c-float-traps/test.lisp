;;; With -mask-traps, C runs with floating-point traps masked. Lisp has its own before, afterwards and in callbacks.

(defvar *zero* 0d0)

(defun trap ()
  "What dividing by zero does in Lisp now."
  (handler-case (and (> (/ 1d0 *zero*) 1) :masked) (arithmetic-error (condition) (type-of condition))))

(is (> (f:ratio 1d0 0d0) most-positive-double-float) t)
(is (> (f:divide 1d0 0d0) most-positive-double-float) t)
(is (f:is_huge_in_long_double 1d0 0d0) 1)
(is (f:span_is_huge '(f:rise 1d0 f:run 0d0)) 1)
(is (f:inverses_are_huge 3 :double 0d0 :double 1d0 :double 0d0) 2)
(is (trap) 'division-by-zero)

;; Arguments are Lisp's own arithmetic.
(signals division-by-zero (f:inverses_are_huge 1 :double (/ 1d0 *zero*)))
(signals division-by-zero (f:is_huge_unmasked 1d0 0d0))

;; The flag of an invalid operation in C must not rename Lisp's next trap.
(is (f:is_nan 0d0) 1)
(is (trap) 'division-by-zero)

(defvar *seen* nil)
(defun answer ()
  (setf *seen* (list (trap) (f:is_huge 1d0 0d0) (trap)))
  0d0)
(defmacro traps-in-callback (form)
  `(progn (setf *seen* nil)
          (is (list ,form *seen* (trap)) '(1 (division-by-zero 1 division-by-zero) division-by-zero))))

(f:define_source returns-early (x) (declare (ignore x)) (return-from returns-early (answer)))
(f:define_source divides (x) (/ 1 x))
(cffi:defcallback by-hand :double ((x :double)) (declare (ignore x)) (quaffi:with-lisp-traps (answer)))
(cffi:defcallback escapes :double ((x :double)) (throw :out x))

(traps-in-callback (f:inverse_is_huge (cffi:callback returns-early)))
(traps-in-callback (f:inverse_is_huge (cffi:callback by-hand)))
(traps-in-callback (quaffi:with-masked-traps (f:inverse_is_huge (cffi:callback returns-early))))
#+sb-thread (traps-in-callback (f:inverse_in_thread_is_huge (cffi:callback returns-early)))

(signals division-by-zero (f:inverse_is_huge (cffi:callback divides)))
(is (trap) 'division-by-zero)
(is (list (catch :out (f:inverse_is_huge (cffi:callback escapes))) (trap)) '(0d0 division-by-zero))
(is-values (quaffi:with-masked-traps (values (f:is_huge_unmasked 1d0 0d0) 2)) 1 2)

#+sbcl
(progn
  (sb-int:with-float-traps-masked (:overflow :invalid :divide-by-zero)
    (is (list (f:inverse_is_huge (cffi:callback returns-early)) *seen* (trap)) '(1 (:masked 1 :masked) :masked)))
  ;; SBCL unmasks the x87 whenever it sets its modes, and a flag that had stayed set would then trap.
  (f:is_huge_in_long_double 1d0 0d0)
  (sb-int:with-float-traps-masked (:inexact)
    (is (f:is_huge_in_long_double 1d0 1d0) 0))
  (f:round_up 1)
  (is (getf (sb-int:get-floating-point-modes) :rounding-mode) :positive-infinity)
  (f:round_up 0)
  (let ((before (sb-ext:get-bytes-consed)))
    (dotimes (i 20000) (f:is_huge 1d0 0d0))
    (is (< (- (sb-ext:get-bytes-consed) before) 100000) t)))

#+ecl (signals division-by-zero (progn (f:is_huge 1d0 0d0) (/ 1l0 (float *zero* 1l0))))
