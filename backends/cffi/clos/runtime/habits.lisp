(eval-when (:compile-toplevel :load-toplevel :execute)
  (export '(elements do-elements foreign-exception-object)))

(defgeneric walk-range (range visit)
  (:documentation "Calls VISIT on each element of an object with begin and end.")
  (:method (range visit)
    (declare (ignore visit))
    (error "~S is not a sequence, a hash table, or an object with begin and end." range)))

(defun walk-cursor (range cursor step close visit element &optional passing)
  "PASSING is for an object that goes with the next step: a function that copies it, or :EXPIRE if nothing can."
  (unwind-protect
       (loop for kind = (progn (live-handle range) (funcall step cursor))
             until (zerop kind)
             do (cond ((or (= kind 1) (null passing)) (funcall visit (funcall element cursor)))
                      ((functionp passing) (funcall visit (funcall passing cursor)))
                      (t (let ((object (funcall element cursor)) (life (make-life)))
                           (setf (handle-life (slot-value object 'handle)) life)
                           (unwind-protect (funcall visit object) (setf (life-live life) nil))))))
    (funcall close cursor)))

(defun delete-element (element kept)
  "Deletes the copies that were made for ELEMENT, but for those in KEPT. An instance of a Lisp subclass is no copy."
  (let ((spared '()))
    (map-objects (lambda (object) (push object spared)) kept)
    (map-objects (lambda (object)
                   (unless (or (member object spared) (life-reported (handle-life (slot-value object 'handle))))
                     (delete-object object)))
                 element)))

(defun elements (range)
  "A fresh list of the elements of a sequence, or of a C++ object with begin and end. A hash table gives its entries."
  (typecase range
    (sequence (map 'list #'identity range))
    (hash-table (loop for key being the hash-keys of range using (hash-value value) collect (cons key value)))
    (t (let ((all '()) (done nil))
         (unwind-protect (progn (walk-range range (lambda (element) (push element all))) (setf done t) (nreverse all))
           (unless done (delete-element all nil)))))))

(defun call-with-elements (range function)
  "FUNCTION takes an element, and a function that spares the values it is given from being deleted, and returns them."
  (if (typep range '(or sequence hash-table))
      (map nil (lambda (element) (funcall function element #'values)) (if (hash-table-p range) (elements range) range))
      (walk-range range (lambda (element)
                          (let ((kept '()))
                            (unwind-protect (funcall function element (lambda (&rest all) (values-list (setf kept all))))
                              (delete-element element kept)))))))

(defmacro do-elements ((variable range &optional result) &body body)
  "As DOLIST, for whatever ELEMENTS takes. An element that is a copy is deleted after its turn, unless RETURN gives it."
  (let ((all (gensym "ALL")) (turn (gensym "TURN")) (keep (gensym "KEEP"))
        (forms (member-if-not (lambda (form) (and (consp form) (eq (first form) 'declare))) body)))
    `(block ,all
       (call-with-elements ,range (lambda (,variable ,keep)
                                    (declare (ignorable ,variable ,keep))
                                    ,@(ldiff body forms)
                                    (block ,turn
                                      (return-from ,all
                                        (multiple-value-call ,keep (block nil (tagbody ,@forms) (return-from ,turn)))))))
       ,result)))

;;; A class with an operator<< has this superclass, so that a method of the user's own on PRINT-OBJECT comes first.
(defclass printable (foreign-object) ())

(defgeneric written-text (object)
  (:documentation "What operator<< writes for OBJECT."))

(defmethod print-object ((object printable) stream)
  (let ((handle (and (slot-boundp object 'handle) (slot-value object 'handle))))
    (if (or *print-escape* *print-readably* (null handle) (not (life-live (handle-life handle))))
        (call-next-method)
        (let ((text (written-text object)))
          (write-string (if (stringp text) text (map 'string #'code-char text)) stream)))))

(defmacro with-ostream ((stream open text close) form)
  "The text that FORM writes to a new std::ostream."
  `(let ((,stream (,open)))
     (unwind-protect (progn ,form (take-text (,text ,stream) 1))
       (,close ,stream))))

(defun foreign-exception-object (condition)
  "The object that C++ threw, as its most derived class that is bound, or NIL. It lasts until it is collected."
  (check-type condition foreign-exception)
  (and (typep condition 'foreign-exception-with-object) (thrown-object condition)))

(defvar *recognisers* (make-hash-table :test 'equal)
  "For each module, its glue's function that finds the class of a thrown object, and the classes that it counts through.")

(defun wrap-thrown (thrown free modules)
  (let ((class nil) (address nil) (least nil) (size (cffi:foreign-type-size :pointer)))
    (dolist (module modules)
      (destructuring-bind (&optional recognise &rest classes) (gethash module *recognisers*)
        (when recognise
          (cffi:with-foreign-pointer (found (+ size 8))
            (funcall recognise thrown found)
            (let ((pointer (non-null (cffi:mem-ref found :pointer))) (depth (cffi:mem-ref found :int (+ size 4))))
              (when (and pointer (or (null least) (< depth least)))
                (setf class (nth (cffi:mem-ref found :int size) classes) address pointer least depth)))))))
    (when class
      (let ((object (allocate-instance (find-class class))) (life (make-life)))
        ;; It is a part of the exception, so Lisp can neither delete it nor give it away.
        (setf (slot-value object 'handle) (make-handle :views (acons class address nil) :life life))
        (ignore-errors (when-collected life (lambda () (funcall free thrown))))
        object))))

(defun register-thrown (prefix modules &optional recognise classes)
  "MODULES are the names of the module whose errors have this PREFIX, and of those that it imports."
  (setf (gethash (first modules) *recognisers*) (and recognise (cons recognise classes))
        (gethash prefix *thrown-wrappers*) (lambda (thrown free) (wrap-thrown thrown free modules))))
