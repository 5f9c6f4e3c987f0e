;;;; The checks that a case's test.lisp is written in. docs/testing.md describes them.

(defpackage #:test-checks
  (:use #:cl)
  (:export #:run-files #:is #:is-values #:signals #:message-of #:file-has #:file-lacks))
(in-package #:test-checks)

(defvar *count* 0 "How many checks have run.")
(defvar *failures* '())
(defvar *place* "" "The file and line of the top-level form that is running.")

(defun fail (form control &rest arguments)
  (let ((*print-pretty* nil) (*print-case* :downcase) (*print-readably* nil))
    (push (format nil "~A: ~@[~S~]~%  ~?" *place* form control arguments) *failures*)))

(defun message (condition)
  (let ((*print-pretty* nil)) (princ-to-string condition)))

(defun same-p (a b)
  "EQUAL, but it looks into vectors too. Unlike EQUALP, it tells 1 from 1.0 and \"a\" from \"A\"."
  (cond ((and (consp a) (consp b)) (and (same-p (car a) (car b)) (same-p (cdr a) (cdr b))))
        ((or (stringp a) (stringp b)) (equal a b))
        ((and (vectorp a) (vectorp b)) (and (= (length a) (length b)) (every #'same-p a b)))
        (t (equal a b))))

(defun in-order-p (parts text)
  (let ((start 0))
    (dolist (part parts t)
      (let ((found (search part text :start2 start)))
        (if found (setf start (+ found (length part))) (return nil))))))

(defun file-text (path)
  (with-open-file (in path)
    (let ((text (make-string (file-length in))))
      (subseq text 0 (read-sequence text in)))))

(defun check-values (form thunk expected)
  (incf *count*)
  (handler-case (let ((actual (multiple-value-list (funcall thunk))))
                  (unless (same-p actual expected)
                    (fail form "expected ~:[no value~;~:*~{~S~^, ~}~]~%  but got  ~:[no value~;~:*~{~S~^, ~}~]"
                          expected actual)))
    (error (condition) (fail form "signalled: ~A" (message condition)))))

(defun check-signals (form thunk type parts)
  (incf *count*)
  (let ((condition (block caught
                     (handler-bind ((condition (lambda (condition)
                                                 (when (or (typep condition type) (typep condition 'error))
                                                   (return-from caught condition)))))
                       (fail form "expected ~S, but got ~{~S~^, ~}" type (multiple-value-list (funcall thunk)))
                       nil))))
    (when (and condition (not (and (typep condition type) (in-order-p parts (message condition)))))
      (fail form "expected ~S~{ ~S~}~%  but got  ~S: ~A" type parts (type-of condition) (message condition)))))

(defmacro is (form expected)
  "FORM gives EXPECTED, and no other value."
  `(check-values ',form (lambda () ,form) (list ,expected)))

(defmacro is-values (form &rest expected)
  `(check-values ',form (lambda () ,form) (list ,@expected)))

(defmacro signals (type form &rest parts)
  "FORM signals a condition of TYPE, whose message has each of PARTS in it, in this order."
  `(check-signals ',form (lambda () ,form) ',type (list ,@parts)))

(defmacro message-of (form)
  "The whole message of the error that FORM signals, or NIL."
  `(handler-case (progn ,form nil) (error (condition) (message condition))))

(defun file-has (path &rest parts)
  (incf *count*)
  (unless (in-order-p parts (file-text path))
    (fail `(file-has ,path ,@parts) "these are not all there, in this order")))

(defun file-lacks (path &rest parts)
  (incf *count*)
  (dolist (part parts)
    (when (search part (file-text path))
      (fail `(file-lacks ,path ,@parts) "it has ~S" part))))

(defun next-form-start (text start)
  "The position after any blank lines and line comments, or NIL at the end."
  (let ((found (position-if-not (lambda (char) (member char '(#\Space #\Tab #\Newline))) text :start start)))
    (if (and found (char= (char text found) #\;))
        (next-form-start text (or (position #\Newline text :start found) (length text)))
        found)))

(defun run-file (path)
  "Reads each form after the one before it has run, as LOAD does. An error fails its form, and the rest still run."
  (let ((text (file-text path)) (end 0))
    (loop for start = (next-form-start text end)
          while start
          do (let ((*place* (format nil "~A:~D" path (1+ (count #\Newline text :end start))))
                   (form nil))
               (handler-case (setf (values form end) (read-from-string text nil nil :start start))
                 (error (condition)
                   (fail nil "cannot be read, so the rest of the file did not run: ~A" (message condition))
                   (return)))
               (handler-case (eval form)
                 (error (condition) (fail form "signalled: ~A" (message condition))))))))

(defun run-files (report &rest paths)
  "Runs the files in the current package, and writes the failures to the file REPORT. Gives the number of checks."
  (shadowing-import '(is is-values signals message-of file-has file-lacks))
  (mapc #'run-file paths)
  (with-open-file (out report :direction :output :if-exists :supersede)
    (dolist (failure (reverse *failures*))
      (format out "~A~C" failure (code-char 30))))
  *count*)
