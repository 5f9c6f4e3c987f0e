;;;; One line for each kind of call: its name, its bytes, and its nanoseconds in each of many short loops that take turns.

(cffi:load-foreign-library (truename "libbench.so"))
(dolist (file '("plain.lisp" "masked.lisp" "nice.lisp" "pot.lisp" "pot-clos.lisp"))
  (load (compile-file file :verbose nil :print nil)))

(cffi:defcfun ("add" hand-written-add) :int (a :int) (b :int))

(cffi:defcfun ("dot" dot-through-libffi) :float (a (:struct point)) (b (:struct point)))

(cffi:defcfun "unmasked_level" (%pot-checked :int) (self :pointer) (extra :int))
(cffi:defcfun "bare_level" (%pot-checked :int) (self :pointer) (extra :int))

(defconstant +calls+ 20000)

(defvar *number* (cffi:foreign-alloc :int :initial-element 1))
(defvar *point* (list 'x 1.0 'y 2.0))

(defun microseconds ()
  "SBCL's internal real time moves in steps of milliseconds, which is too coarse for these loops."
  (multiple-value-bind (seconds rest) (sb-ext:get-time-of-day) (+ (* seconds 1000000) rest)))

(defmacro repeated (form)
  `(dotimes (i +calls+) ,form))

(defmacro masked (form)
  `(sb-int:with-float-traps-masked (:overflow :invalid :divide-by-zero) (repeated ,form)))

(defmacro measure (&rest names-and-forms)
  `(let* ((object (pot-clos:make-pot))
          (pointer (pot-clos:ff-pointer object))
          (loops (list ,@(loop for (name form) on names-and-forms by #'cddr
                               collect `(list ,name (lambda () ,form) '() 0)))))
     (dotimes (round 501)
       (dolist (entry loops)
         (let ((bytes (sb-ext:get-bytes-consed)) (start (microseconds)))
           (funcall (second entry))
           (push (- (microseconds) start) (third entry))
           (setf (fourth entry) (- (sb-ext:get-bytes-consed) bytes)))))
     (loop for (name nil times bytes) in loops
           do (format t "~A ~D~{ ~,2F~}~%" name (round bytes +calls+)
                      (loop for time in times collect (/ (* time 1d3) +calls+))))))

(measure "hand-written" (repeated (hand-written-add i 1))
         "generated" (repeated (add i 1))
         "masking" (repeated (masked:add i 1))
         "masked" (masked (masked:add i 1))
         "masking-peek" (repeated (masked:peek *number* i))
         "idiomatic" (repeated (nice:peek *number* i))
         "libffi" (repeated (dot-through-libffi *point* *point*))
         "by-value" (repeated (dot *point* *point*))
         "unmasked" (repeated (unmasked-level pointer i))
         "bare" (repeated (bare-level pointer i))
         "trapping" (repeated (Pot_level pointer i))
         "flat" (masked (Pot_level pointer i))
         "method" (masked (pot-clos:level object i))
         "overloaded" (masked (pot-clos:fill object i)))
