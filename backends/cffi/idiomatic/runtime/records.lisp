;;; Accessors and storage for records. They are closures, so that a library's thousands of them need no compiling.

(eval-when (:compile-toplevel :load-toplevel :execute)
  (export '(free size-of record-at)))

(defvar *open-records* '() "For each record of a WITH- macro: (START END . POOL).")

(defun pool-at (pointer)
  (loop with address = (cffi:pointer-address pointer)
        for (start end . pool) in *open-records*
        when (and (<= start address) (< address end)) return pool))

(defun fill-record (name pointer members pool)
  (if (= (length members) 1)
      (store `(:record ,name) (first members) pointer 0 pool)
      (store-members name members pointer 0 pool)))

(defun call-with-record (name members function)
  (let ((pool (make-pool)))
    (unwind-protect
         (let* ((pointer (allocate-for `(:record ,name) 1 pool))
                (start (cffi:pointer-address pointer))
                (*open-records* (cons (list* start (+ start (size-of name)) pool) *open-records*)))
           (fill-record name pointer members pool)
           (funcall function pointer))
      (release-pool pool))))

(defun make-record (name members)
  (let ((pointer (allocate-for `(:record ,name) 1 nil)) (done nil))
    (unwind-protect (progn (fill-record name pointer members nil)
                           (setf done t)
                           pointer)
      (unless done (cffi:foreign-free pointer)))))

(defun free (pointer)
  "Frees what a MAKE- function has given. NIL is nothing to free."
  (when pointer (cffi:foreign-free pointer))
  nil)

(defun size-of (name)
  "The size in bytes of the record with this name."
  (shape-bytes (record-shape name)))

(defun record-at (name pointer index)
  "The record at INDEX in an array of them."
  (cffi:inc-pointer pointer (* index (size-of name))))

(defun add-function (name function doc)
  (setf (fdefinition name) function)
  (when doc (setf (documentation name 'function) doc)))

(defun add-macro (name expander doc)
  (setf (macro-function name) (lambda (form environment)
                                (declare (ignore environment))
                                (apply expander (rest form)))
        (documentation name 'function) doc))

(defun add-accessor (name keyword offset spec doc)
  (let ((element (case (spec-kind spec) (:array (second spec)) (:text :uint8))))
    (labels ((base (record)
               (if (and (cffi:pointerp record) (not (cffi:null-pointer-p record)))
                   record
                   (error 'simple-type-error :datum record :expected-type 'cffi:foreign-pointer
                                             :format-control "~S needs a pointer to a record, and was given ~S."
                                             :format-arguments (list name record))))
             (start (index)
               (let ((count (first (last spec))))
                 (unless (and (typep index '(integer 0)) (or (null count) (< index count)))
                   (error "~S has no element ~S." name index))
                 (+ offset (* index (spec-bytes element)))))
             (read-member (record index)
               (cond ((consp record) (if index (elt (getf record keyword) index) (getf record keyword)))
                     (index (fetch element (base record) (start index)))
                     (t (fetch spec (base record) offset))))
             (write-member (value record index)
               (store (if index element spec) value (base record) (if index (start index) offset) (pool-at record))
               value))
      (add-function name
                    (if element
                        (lambda (record &optional index) (read-member record index))
                        (lambda (record) (read-member record nil)))
                    doc)
      (add-function `(setf ,name)
                    (if element
                        (lambda (value record &optional index) (write-member value record index))
                        (lambda (value record) (write-member value record nil)))
                    nil))))

(defun add-record (name options members)
  (destructuring-bind (&key size alignment overlaid make with doc) options
    (setf (get name 'shape) (make-shape :bytes size :alignment alignment :overlaid-p overlaid
                                        :members (loop for (nil keyword offset spec) in members collect (list keyword offset spec))))
    (loop for (accessor keyword offset spec doc) in members
          when accessor do (add-accessor accessor keyword offset spec doc))
    (flet ((doc (text) (format nil "~A~%The keywords are~{ ~(~S~)~}.~@[~%~%~A~]" text (mapcar #'second members) doc)))
      (when make
        (add-function make (lambda (&rest members) (make-record name members))
                      (doc "Gives a new record that is zero but for these members. QUAFFI:FREE frees it.")))
      (when with
        (add-macro with (lambda (binding &rest body)
                          (destructuring-bind (variable &rest members) binding
                            `(call-with-record ',name (list ,@members)
                                               (lambda (,variable) (declare (ignorable ,variable)) ,@body))))
                   (doc "Takes (VARIABLE KEYWORD VALUE...) and a body. The record starts as zero, and lasts for the body."))))))

(defmacro define-record (name options &body members)
  "Each member is (ACCESSOR KEYWORD OFFSET SPEC [DOC])."
  `(add-record ',name ',options ',members))
