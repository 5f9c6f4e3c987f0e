;;; A CLOS subclass overrides virtual methods, and its exits unwind C++.

(defmacro running (form)
  "Evaluates FORM in a Lisp method that C++ calls. N is its argument."
  `(c:with-objects ((x (make-instance 'mine :action (lambda (n) (declare (ignorable n)) ,form))))
     (c:drive x 1)))

(defclass mine (c:task) ((action :initarg :action :reader action)))
(defmethod c:run ((x mine) n) (funcall (action x) n))
(defmethod c:name ((x mine)) (format nil "my ~A" (call-next-method)))
(defmethod c:size ((x mine) v) (1+ (call-next-method)))
(defmethod c:step ((x mine)) (* 2 (call-next-method)))
(defmethod c:fixed ((x mine)) 2)
(defmethod c:quiet ((x mine)) (funcall (action x) 0))
(defmethod c:list ((x mine) item) (list 0 (* 2 (aref (call-next-method) 0))))
(defmethod c:fallback ((x mine) &rest more) (+ (first more) (call-next-method)))
(defclass idle (c:task) ())
(defclass eager (c:both) ())
(defmethod c:run ((x eager) n) (- (call-next-method)))
(defmethod c:other ((x eager)) (+ 5 (call-next-method)))
(defclass open-one (c:guarded) ())
(defmethod c:title ((x open-one)) "no. ")
(defmethod c:secret ((x open-one)) 40)
(defmethod c:pass ((x open-one) item)
  (incf (c:value item))
  item)
(defclass negator (c:int-filter) ())
(defmethod c:keep ((x negator) n) (- n))

(is (c:with-objects ((x (make-instance 'mine :base 4)))
      (list (c:name-of x)
            (c:sizes x)
            (c:call-step x)
            (c:fixed-of x)
            (c:listed x)
            (c:fallback-of x)
            (eq x (c:same x))))
    '("my task" 203 8 1 6 8 t))

(is (c:with-objects ((x (make-instance 'eager)))
      (list (c:drive x 1) (c:other-of x) (c:name-of x) (eq x (c:same x))))
    '(-101 6 "task" t))

(is (c:with-objects ((x (make-instance 'idle))) (list (c:made x) (c:fallback x))) '(1 4))

(is (c:with-objects ((x (make-instance 'idle)) (item (c:make-counted 8)))
      (defmethod c:make ((y (eql x))) item)
      (c:made x))
    8)

(signals error (c:with-objects ((x (make-instance 'idle))) (c:drive x 1)) "Task::run is pure virtual")

(is (c:with-objects ((x (make-instance 'open-one)) (y (make-instance 'negator)))
      (list (c:all x) (c:call y 3)))
    '("no. 42" -3))

(is (c:with-objects ((x (c:make-easy))) (list (c:run x 1) (c:name x))) '(101 "task"))
(signals error (c:with-objects ((x (c:make-easy))) (c:step x)) "only a Lisp subclass")
(is (running (* n 7)) 7)
(is (message-of (running (error "in Lisp"))) "in Lisp")
(signals error (running "no integer"))
(is (message-of (running (c:fail))) "std::range_error: inner")

#-(and sbcl x86-64)
(signals error (catch 'out (running (throw 'out 1))) "cannot resume")

#+(and sbcl x86-64)
(progn
  (is-values (catch 'out (running (throw 'out (values 1 2 3)))) 1 2 3)
  (is-values (catch 'out (running (throw 'out (values)))))
  (is (block out (running (return-from out (list :left)))) '(:left))
  (is (+ 1 (block out (running (return-from out 41)))) 42)

  (is (prog ()
        (running (go end))
        (return :stayed)
        end
        (return :went))
      :went)

  (is (catch 'out (running (running (throw 'out :twice)))) :twice)

  (is (handler-bind ((error (lambda (e) (use-value 5 e))))
        (running (restart-case (error "x") (use-value (v) v))))
      5)

  (is (catch 'out
        (c:with-objects ((x (make-instance 'mine :action (lambda (n) (throw 'out n)))))
          (c:guarded x)
          :stayed))
      0)

  (is (catch 'out
        (c:with-objects ((x (make-instance 'mine :action (lambda (n) (throw 'out n)))))
          (c:quiet-of x)
          :stayed))
      0))

(is (c:with-objects ((x (make-instance 'idle)))
      (c:finish x)
      (let ((text (princ-to-string x))) (subseq text (- (length text) 8))))
    "deleted>")

(is (c:counted-live) 0)
(is (c:counted-faults) 0)
(is (hash-table-count quaffi::*held*) 0)
