;;; A C value as Lisp data: a record is a property list, and an array is a vector. A shape is a CFFI type,
;;; (:record NAME), (:array SHAPE COUNT STRIDE), (:bits TYPE OFFSET WIDTH SIGNED), (:complex SHAPE STRIDE),
;;; or (:extended) for the 80-bit long double of x86.

(cl:defmacro quaffi-define-shape (shape-name byte-count cl:&body slot-shapes)
  "Each slot is (NAME OFFSET SHAPE)."
  `(cl:setf (cl:get ',shape-name 'quaffi-shape) '(,byte-count ,@slot-shapes)))

(cl:defun quaffi-read-value (base-pointer value-shape)
  (cl:destructuring-bind (cl:&optional shape-kind inner-shape cl:&rest shape-sizes) (cl:and (cl:consp value-shape) value-shape)
    (cl:case shape-kind
      (:record (cl:loop for (slot-name byte-offset slot-shape) in (cl:rest (cl:get inner-shape 'quaffi-shape))
                        collect slot-name
                        collect (quaffi-read-value (cffi:inc-pointer base-pointer byte-offset) slot-shape)))
      (:array (cl:let ((all-items (cl:make-array (cl:first shape-sizes))))
                (cl:dotimes (item-index (cl:length all-items) all-items)
                  (cl:setf (cl:aref all-items item-index)
                           (quaffi-read-value (cffi:inc-pointer base-pointer (cl:* item-index (cl:second shape-sizes)))
                                              inner-shape)))))
      (:bits (cffi:convert-from-foreign (cl:apply #'quaffi-read-bits base-pointer shape-sizes) inner-shape))
      (:complex (cl:complex (quaffi-read-value base-pointer inner-shape)
                            (quaffi-read-value (cffi:inc-pointer base-pointer (cl:first shape-sizes)) inner-shape)))
      (:extended (cl:let ((exact-value (cl:* (cl:if (cl:logbitp 15 (cffi:mem-ref base-pointer :uint16 8)) -1 1)
                                             (cffi:mem-ref base-pointer :uint64)
                                             (cl:expt 2 (cl:- (quaffi-read-bits base-pointer 64 15 cl:nil) 16446)))))
                   (cl:if (cl:<= cl:least-positive-normalized-double-float (cl:abs exact-value) cl:most-positive-double-float)
                          (cl:coerce exact-value 'cl:double-float)
                          (cl:if (cl:zerop exact-value) 0d0 exact-value))))
      (cl:t (cffi:mem-ref base-pointer value-shape)))))

(cl:defun quaffi-write-value (new-value base-pointer value-shape cl:&optional (clear-first cl:t))
  "A record may be given as a pointer too. What a property list leaves out is zero."
  (cl:destructuring-bind (cl:&optional shape-kind inner-shape cl:&rest shape-sizes) (cl:and (cl:consp value-shape) value-shape)
    (cl:case shape-kind
      (:record
       (cl:destructuring-bind (byte-count cl:&rest slot-shapes) (cl:get inner-shape 'quaffi-shape)
         (cl:dotimes (byte-index (cl:if (cl:or clear-first (cffi:pointerp new-value)) byte-count 0))
           (cl:setf (cffi:mem-ref base-pointer :uint8 byte-index)
                    (cl:if (cffi:pointerp new-value) (cffi:mem-ref new-value :uint8 byte-index) 0)))
         (cl:loop for (slot-name member-value) on (cl:unless (cffi:pointerp new-value) new-value) by #'cl:cddr
                  for (cl:nil byte-offset slot-shape) = (cl:or (cl:assoc slot-name slot-shapes)
                                                               (cl:assoc slot-name slot-shapes :test #'cl:string=)
                                                               (cl:error "~S is not a member of ~S." slot-name inner-shape))
                  do (quaffi-write-value member-value (cffi:inc-pointer base-pointer byte-offset) slot-shape cl:nil))))
      (:array
       (cl:when (cl:> (cl:length new-value) (cl:first shape-sizes))
         (cl:error "~S has more than ~D elements." new-value (cl:first shape-sizes)))
       (cl:dotimes (item-index (cl:length new-value))
         (quaffi-write-value (cl:elt new-value item-index)
                             (cffi:inc-pointer base-pointer (cl:* item-index (cl:second shape-sizes))) inner-shape cl:nil)))
      (:bits (quaffi-write-bits (cffi:convert-to-foreign new-value inner-shape) base-pointer
                                (cl:first shape-sizes) (cl:second shape-sizes)))
      (:complex
       (cl:let ((float-type (cl:if (cl:eq inner-shape :float) 'cl:single-float 'cl:double-float)))
         (quaffi-write-value (cl:coerce (cl:realpart new-value) float-type) base-pointer inner-shape)
         (quaffi-write-value (cl:coerce (cl:imagpart new-value) float-type)
                             (cffi:inc-pointer base-pointer (cl:first shape-sizes)) inner-shape)))
      (:extended
       (cl:let* ((exact-size (cl:abs (cl:rational new-value)))
                 (binary-power (cl:- (cl:integer-length (cl:floor (cl:* exact-size (cl:expt 2 16446)))) 64)))
         (cl:setf (cffi:mem-ref base-pointer :uint64) (cl:floor (cl:* exact-size (cl:expt 2 (cl:- 16446 binary-power))))
                  (cffi:mem-ref base-pointer :uint16 8) (cl:+ (cl:max 0 binary-power) (cl:if (cl:minusp new-value) #x8000 0)))))
      (cl:t (cl:setf (cffi:mem-ref base-pointer value-shape) new-value)))))

(cl:defmacro quaffi-define-carrier (shape-name cl:&body unit-slots)
  "Defines a struct that the ABI passes as it does the record of this shape, and that libffi can describe."
  (cl:let ((carrier-class (cl:intern (cl:concatenate 'cl:string (cl:symbol-name shape-name) "-TYPE"))))
    `(cl:progn
       (cffi:defcstruct (,shape-name :class ,carrier-class) ,@unit-slots)
       (cl:defmethod cffi:translate-from-foreign (base-pointer (foreign-type ,carrier-class))
         (quaffi-read-value base-pointer '(:record ,shape-name)))
       (cl:defmethod cffi:translate-into-foreign-memory (new-value (foreign-type ,carrier-class) base-pointer)
         (quaffi-write-value new-value base-pointer '(:record ,shape-name)))
       (cl:defmethod cffi:translate-into-foreign-memory ((new-value cl:list) (foreign-type ,carrier-class) base-pointer)
         (quaffi-write-value new-value base-pointer '(:record ,shape-name))))))
