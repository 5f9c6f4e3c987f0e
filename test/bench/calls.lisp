;;;; One line for each kind of call: its name, its bytes, and its nanoseconds in each of many short loops that take turns.

(cffi:load-foreign-library (truename "libbench.so"))
(dolist (file '("plain.lisp" "pot.lisp" "pot-clos.lisp"))
  (load (compile-file file :verbose nil :print nil)))

(cffi:defcfun ("add" hand-written-add) :int (a :int) (b :int))

(defconstant +calls+ 200000)

(defun microseconds ()
  "SBCL's internal real time moves in steps of milliseconds, which is too coarse for these loops."
  (multiple-value-bind (seconds rest) (sb-ext:get-time-of-day) (+ (* seconds 1000000) rest)))

(defmacro measure (&rest names-and-forms)
  `(let* ((object (pot-clos:make-pot))
          (pointer (pot-clos:ff-pointer object))
          (loops (list ,@(loop for (name form) on names-and-forms by #'cddr
                               collect `(list ,name (lambda () (dotimes (i +calls+) ,form)) '() 0)))))
     (dotimes (round 501)
       (dolist (entry loops)
         (let ((bytes (sb-ext:get-bytes-consed)) (start (microseconds)))
           (funcall (second entry))
           (push (- (microseconds) start) (third entry))
           (setf (fourth entry) (- (sb-ext:get-bytes-consed) bytes)))))
     (loop for (name nil times bytes) in loops
           do (format t "~A ~D~{ ~,2F~}~%" name (round bytes +calls+)
                      (loop for time in times collect (/ (* time 1d3) +calls+))))))

(measure "hand-written" (hand-written-add i 1)
         "generated" (add i 1)
         "flat" (Pot_level pointer i)
         "method" (pot-clos:level object i)
         "overloaded" (pot-clos:fill object i))
