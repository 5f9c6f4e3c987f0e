;;; Lisp data in C's memory.

;;; A POOL holds what has been allocated for one call, or for the body of one WITH- macro. With NIL for a pool, it lasts.

(defstruct (pool (:copier nil) (:predicate nil))
  ;; Functions that free things, and those that read boxes when the call has returned.
  (releases '()) (updates '())
  for-call-p
  ;; The first error in a callback that was lent to the call.
  failure)

(defun release-pool (pool)
  (mapc #'funcall (shiftf (pool-releases pool) '())))

(defun allocate (bytes pool &optional (alignment 1))
  "Zeroed memory. With no pool, CFFI:FOREIGN-FREE frees it."
  (let* ((size (* (max 1 (ceiling bytes alignment)) alignment))
         (slack (if (<= alignment (* 2 (scalar-bytes :pointer))) 0 alignment))
         (start (if (or pool (zerop slack))
                    (cffi:foreign-alloc :uint8 :count (+ size slack))
                    ;; ECL's FOREIGN-FREE is not C's free.
                    (cffi:foreign-funcall-pointer (or #-ecl (cffi:foreign-symbol-pointer "aligned_alloc")
                                                      (error "Only a WITH- macro can align a record to ~D bytes here." alignment))
                                                  () :uintptr alignment :uintptr size :pointer)))
         (pointer (cffi:inc-pointer start (mod (- (cffi:pointer-address start)) alignment))))
    (when pool (push (lambda () (cffi:foreign-free start)) (pool-releases pool)))
    (clear-memory pointer size)
    (if pool pointer start)))

(defun clear-memory (pointer bytes)
  (cffi:foreign-funcall "memset" :pointer pointer :int 0 :uintptr bytes :pointer))

(defstruct (shape (:copier nil) (:predicate nil))
  ;; Each of the members is (KEYWORD OFFSET SPEC). In a union they overlap, so a pointer among them may point nowhere.
  bytes alignment members overlaid-p)

(defun record-shape (name)
  (or (get name 'shape) (error "~S is not the name of a record." name)))

(defun spec-bytes (spec)
  (case (spec-kind spec)
    (:record (shape-bytes (record-shape (second spec))))
    (:array (* (spec-bytes (second spec)) (or (third spec) 0)))
    (:text (or (second spec) 0))
    (t (scalar-bytes (stored-type spec)))))

(defun allocate-for (spec count pool)
  (allocate (* count (spec-bytes spec)) pool
            (if (eq (spec-kind spec) :record) (shape-alignment (record-shape (second spec))) 1)))

(defun bit-span (pointer offset start width)
  "The bytes that a bit-field lies in, as one integer."
  (loop for index from (floor start 8) below (ceiling (+ start width) 8) and shift from 0 by 8
        sum (ash (cffi:mem-ref pointer :uint8 (+ offset index)) shift)))

(defun fetch (spec pointer offset &optional copy)
  "The value at an address. A record is its address, or with COPY a property list. If COPY is :BARE, no pointer is followed."
  (case (spec-kind spec)
    (:record (if copy
                 (let ((shape (record-shape (second spec))))
                   (loop for (keyword start member) in (shape-members shape)
                         unless (flexible-p member)
                           collect keyword
                           and collect (fetch member pointer (+ offset start) (if (shape-overlaid-p shape) :bare copy))))
                 (cffi:inc-pointer pointer offset)))
    (:text (decode-text (cffi:inc-pointer pointer offset) (second spec)))
    (:array (destructuring-bind (element count) (rest spec)
              (if count
                  (let ((vector (make-array count :element-type (or (element-type element) t))) (step (spec-bytes element)))
                    (dotimes (index count vector)
                      (setf (aref vector index) (fetch element pointer (+ offset (* index step)) copy))))
                  (cffi:inc-pointer pointer offset))))
    (:bits (destructuring-bind (inner start width) (rest spec)
             (from-c inner (fit-bits (ash (bit-span pointer offset start width) (- (mod start 8)))
                                     width (signed-type-p (stored-type inner))))))
    (t (from-c (if (and (eq copy :bare) (member spec '(:string :chars))) :pointer spec)
               (peek (stored-type spec) pointer offset)))))

(defun flexible-p (spec)
  (and (member (spec-kind spec) '(:array :text)) (null (first (last spec)))))

(defun store-members (name members pointer offset pool)
  (unless (and (listp members) (evenp (length members)))
    (error "~S is neither a property list for ~A nor a pointer to one." members name))
  (loop with known = (shape-members (record-shape name))
        for (keyword value) on members by #'cddr
        for (nil start spec) = (or (assoc keyword known)
                                   (error "~S is not a member of ~A, which has ~{~S~^ ~}." keyword name (mapcar #'first known)))
        do (store spec value pointer (+ offset start) pool)))

(defun store (spec value pointer offset pool)
  "What a record, an array or a text is not given is zero."
  (case (spec-kind spec)
    (:record (cond ((cffi:pointerp value)
                    (cffi:foreign-funcall "memmove" :pointer (cffi:inc-pointer pointer offset) :pointer value
                                                    :uintptr (spec-bytes spec) :pointer))
                   ;; The values may point into the record itself, so it is built apart.
                   (t (let ((copy (allocate (spec-bytes spec) nil)))
                        (unwind-protect (progn (store-members (second spec) value copy 0 pool)
                                               (store spec copy pointer offset pool))
                          (cffi:foreign-free copy))))))
    (:text (let ((bytes (text-bytes value)) (room (second spec)))
             (unless (and room (<= (+ (length bytes) (if (stringp value) 1 0)) room))
               (error "~S does not fit in ~:[an array of unknown length~;~:*~D bytes~]." value room))
             (store `(:array :uint8 ,room) bytes pointer offset pool)))
    (:array (destructuring-bind (element count) (rest spec)
              (when (and count (> (length value) count)) (error "~S has more than ~D elements." value count))
              (let ((index -1) (step (spec-bytes element)))
                (map nil (lambda (item) (store element item pointer (+ offset (* (incf index) step)) pool)) value)
                (clear-memory (cffi:inc-pointer pointer (+ offset (* (incf index) step))) (* (- (or count index) index) step)))))
    (:bits (destructuring-bind (inner start width) (rest spec)
             (let ((new (to-c inner value pool)))
               (unless (= new (fit-bits new width (signed-type-p (stored-type inner))))
                 (error "~S does not fit in ~D bits." value width))
               (loop with bytes = (dpb new (byte width (mod start 8)) (bit-span pointer offset start width))
                     for index from (floor start 8) below (ceiling (+ start width) 8) and shift from 0 by 8
                     do (setf (cffi:mem-ref pointer :uint8 (+ offset index)) (ldb (byte 8 shift) bytes))))))
    (t (poke (to-c spec value pool) (stored-type spec) pointer offset))))

(defparameter *element-types*
  '((:uint8 . (unsigned-byte 8)) (:int8 . (signed-byte 8)) (:uint16 . (unsigned-byte 16)) (:int16 . (signed-byte 16))
    (:uint32 . (unsigned-byte 32)) (:int32 . (signed-byte 32)) (:uint64 . (unsigned-byte 64)) (:int64 . (signed-byte 64))
    (:float . single-float) (:double . double-float)))

(defun element-type (spec)
  (cdr (assoc spec *element-types*)))

(defun array-spec (array)
  "The C type of the elements of a specialised array, or NIL."
  (let ((type (array-element-type array)))
    (car (or (rassoc type *element-types* :test #'equal)
             (find-if (lambda (each) (and (subtypep type (cdr each)) (subtypep (cdr each) type))) *element-types*)))))

(defun pointer-target (spec)
  "What a pointer points to, or NIL if that is not known, and whether it is const."
  (case (spec-kind spec)
    (:string (values :int8 t))
    (:chars (values :int8 nil))
    (:pointer (and (consp spec) (values (second spec) (third spec))))))

(defun buffer-p (spec value)
  "Whether VALUE is an array whose own memory can serve for the pointer."
  (let ((own (and (arrayp value) (not (stringp value)) (array-spec value))) (target (pointer-target spec)))
    (and own target
         (or (eq target :void)
             (eq own (stored-type target))
             (and (member own '(:int8 :uint8)) (member target '(:int8 :uint8)))))))

(defun copy-array (array pointer direction)
  (loop with type = (array-spec array) with step = (scalar-bytes type)
        for index below (array-total-size array)
        do (if (eq direction :to-c)
               (poke (row-major-aref array index) type pointer (* index step))
               (setf (row-major-aref array index) (peek type pointer (* index step))))))

(defun refuse-pointer (spec value)
  (multiple-value-bind (target const-p) (pointer-target spec)
    (error 'simple-type-error
           :datum value :expected-type '(or null cffi:foreign-pointer)
           :format-control "~S, of the type ~S, cannot stand for this pointer. Give a foreign pointer~{, ~A~} or NIL."
           :format-arguments
           (list value (type-of value)
                 (remove nil (list (and (eq (spec-kind spec) :function) "a function")
                                   (and (member spec '(:string :chars)) "a string")
                                   (and (eq target :void) "a specialised vector")
                                   (and (element-type target) (format nil "a vector with the element type ~S" (element-type target)))
                                   (and const-p (eq (spec-kind target) :record) "a property list")
                                   (and target (not const-p) (not (eq target :void)) "in a call a box")))))))

(defun to-pointer (spec value pool)
  "Lisp data is copied. That will not do where C writes through the pointer, unless a call copies it back."
  (multiple-value-bind (target const-p) (pointer-target spec)
    (let ((kind (spec-kind target)) (for-call-p (and pool (pool-for-call-p pool))))
      (flet ((copy (spec value count)
               (let ((pointer (allocate-for spec count pool))) (store spec value pointer 0 pool) pointer))
             (afterwards (function) (push function (pool-updates pool))))
        (cond ((null value) (null-address))
              ((cffi:pointerp value) value)
              ((and (eq (spec-kind spec) :function) (typep value '(or function (and symbol (not keyword) (not boolean)))))
               (callback-pointer value (rest spec) pool))
              ((null target) (refuse-pointer spec value))
              ((stringp value)
               (unless (or (eq spec :chars) (and const-p (member target '(:void :int8 :uint8)))) (refuse-pointer spec value))
               (let ((pointer (cffi:foreign-string-alloc value)))
                 (when pool (push (lambda () (cffi:foreign-free pointer)) (pool-releases pool)))
                 pointer))
              ((and (buffer-p spec value) (or const-p for-call-p))
               (let ((pointer (allocate-for (array-spec value) (1+ (array-total-size value)) pool)))
                 (copy-array value pointer :to-c)
                 (unless const-p (afterwards (lambda () (copy-array value pointer :to-lisp))))
                 pointer))
              ((eq target :void) (refuse-pointer spec value))
              ((and (box-p value) for-call-p (not (member spec '(:string :chars))))
               (let ((pointer (if (unbox value) (copy target (unbox value) 1) (allocate-for target 1 pool))))
                 (afterwards (lambda () (setf (unbox value) (fetch target pointer 0 t))))
                 pointer))
              ((and const-p (eq kind :record) (consp value) (keywordp (first value))) (copy target value 1))
              ;; A zero follows the elements, as argv needs.
              ((and (or const-p (eq (stored-type target) :pointer))
                    (or (consp value) (and (vectorp value) (not (element-type target)))))
               (copy `(:array ,target ,(1+ (length value))) value 1))
              (t (refuse-pointer spec value)))))))
