;;;; Nanoseconds and bytes for each call, one line for each kind: the best of several loops.

(cffi:load-foreign-library (truename "libbench.so"))
(dolist (file '("plain.lisp" "pot.lisp" "pot-clos.lisp"))
  (load (compile-file file :verbose nil :print nil)))

(cffi:defcfun ("add" hand-written-add) :int (a :int) (b :int))

(defconstant +calls+ 5000000)

(defmacro measure (&rest names-and-forms)
  `(let* ((object (pot-clos:make-pot))
          (pointer (pot-clos:ff-pointer object))
          (loops (list ,@(loop for (name form) on names-and-forms by #'cddr
                               collect `(list ,name (lambda () (dotimes (i +calls+) ,form)) most-positive-fixnum 0)))))
     (dotimes (round 15)
       (dolist (entry loops)
         (let ((bytes (sb-ext:get-bytes-consed)) (start (get-internal-real-time)))
           (funcall (second entry))
           (setf (third entry) (min (third entry) (- (get-internal-real-time) start))
                 (fourth entry) (- (sb-ext:get-bytes-consed) bytes)))))
     (loop for (name nil ticks bytes) in loops
           do (format t "~A ~,2F ~D~%" name (/ (* ticks 1d9) internal-time-units-per-second +calls+) (round bytes +calls+)))))

(measure "hand-written" (hand-written-add i 1)
         "generated" (add i 1)
         "flat" (Pot_level pointer i)
         "method" (pot-clos:level object i)
         "overloaded" (pot-clos:fill object i))
