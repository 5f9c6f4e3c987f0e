;;; A C value as Lisp data: a record is a property list, and an array is a vector. A layout is a CFFI type,
;;; (:record NAME), (:array LAYOUT COUNT STRIDE), (:bits TYPE OFFSET WIDTH SIGNED), (:complex LAYOUT STRIDE),
;;; (:extended) for the 80-bit long double of x86, or (:quadruple) for the 128-bit one of AArch64.

(cl:defmacro quaffi-define-layout (layout-name byte-count cl:&body slot-layouts)
  "Each slot is (NAME OFFSET LAYOUT)."
  ;; Files from every release of quaffi look for this property, and they may share a package.
  `(cl:eval-when (:compile-toplevel :load-toplevel :execute)
     (cl:setf (cl:get ',layout-name 'quaffi-shape) '(,byte-count ,@slot-layouts))))

(cl:defun quaffi-read-value (base-pointer value-layout)
  (cl:destructuring-bind (cl:&optional layout-kind inner-layout cl:&rest layout-sizes) (cl:and (cl:consp value-layout) value-layout)
    (cl:case layout-kind
      (:record (cl:loop for (slot-name byte-offset slot-layout) in (cl:rest (cl:get inner-layout 'quaffi-shape))
                        collect slot-name
                        collect (quaffi-read-value (cffi:inc-pointer base-pointer byte-offset) slot-layout)))
      (:array (cl:let ((all-items (cl:make-array (cl:first layout-sizes))))
                (cl:dotimes (item-index (cl:length all-items) all-items)
                  (cl:setf (cl:aref all-items item-index)
                           (quaffi-read-value (cffi:inc-pointer base-pointer (cl:* item-index (cl:second layout-sizes)))
                                              inner-layout)))))
      (:bits (cffi:convert-from-foreign (cl:apply #'quaffi-read-bits base-pointer layout-sizes) inner-layout))
      (:complex (cl:complex (quaffi-read-value base-pointer inner-layout)
                            (quaffi-read-value (cffi:inc-pointer base-pointer (cl:first layout-sizes)) inner-layout)))
      ((:extended :quadruple)
       ;; Both have 15 bits of exponent and a sign above the fraction. Only the first stores the leading 1.
       (cl:let* ((fraction-bits (cl:if (cl:eq layout-kind :extended) 64 112))
                 (stored-power (quaffi-read-bits base-pointer fraction-bits 15 cl:nil))
                 (exact-value (cl:* (cl:- 1 (cl:* 2 (quaffi-read-bits base-pointer (cl:+ fraction-bits 15) 1 cl:nil)))
                                    (cl:if (cl:eq layout-kind :extended)
                                           (cl:/ (quaffi-read-bits base-pointer 0 64 cl:nil) (cl:ash 1 63))
                                           (cl:+ (cl:min stored-power 1) (cl:/ (quaffi-read-bits base-pointer 0 112 cl:nil) (cl:ash 1 112))))
                                    (cl:expt 2 (cl:- (cl:max stored-power 1) 16383)))))
         (cl:if (cl:<= cl:least-positive-normalized-double-float (cl:abs exact-value) cl:most-positive-double-float)
                (cl:coerce exact-value 'cl:double-float)
                (cl:if (cl:zerop exact-value) 0d0 exact-value))))
      (cl:t (cffi:mem-ref base-pointer value-layout)))))

(cl:defun quaffi-write-value (new-value base-pointer value-layout cl:&optional (clear-first cl:t))
  "A record may be given as a pointer too. What a property list leaves out is zero."
  (cl:destructuring-bind (cl:&optional layout-kind inner-layout cl:&rest layout-sizes) (cl:and (cl:consp value-layout) value-layout)
    (cl:case layout-kind
      (:record
       (cl:destructuring-bind (byte-count cl:&rest slot-layouts) (cl:get inner-layout 'quaffi-shape)
         (cl:dotimes (byte-index (cl:if (cl:or clear-first (cffi:pointerp new-value)) byte-count 0))
           (cl:setf (cffi:mem-ref base-pointer :uint8 byte-index)
                    (cl:if (cffi:pointerp new-value) (cffi:mem-ref new-value :uint8 byte-index) 0)))
         (cl:loop for (slot-name member-value) on (cl:unless (cffi:pointerp new-value) new-value) by #'cl:cddr
                  for (cl:nil byte-offset slot-layout) = (cl:or (cl:assoc slot-name slot-layouts)
                                                               (cl:assoc slot-name slot-layouts :test #'cl:string=)
                                                               (cl:error "~S is not a member of ~S." slot-name inner-layout))
                  do (quaffi-write-value member-value (cffi:inc-pointer base-pointer byte-offset) slot-layout cl:nil))))
      (:array
       (cl:when (cl:> (cl:length new-value) (cl:first layout-sizes))
         (cl:error "~S has more than ~D elements." new-value (cl:first layout-sizes)))
       (cl:dotimes (item-index (cl:length new-value))
         (quaffi-write-value (cl:elt new-value item-index)
                             (cffi:inc-pointer base-pointer (cl:* item-index (cl:second layout-sizes))) inner-layout cl:nil)))
      (:bits (quaffi-write-bits (cffi:convert-to-foreign new-value inner-layout) base-pointer
                                (cl:first layout-sizes) (cl:second layout-sizes)))
      (:complex
       (cl:let ((float-type (cl:if (cl:eq inner-layout :float) 'cl:single-float 'cl:double-float)))
         (quaffi-write-value (cl:coerce (cl:realpart new-value) float-type) base-pointer inner-layout)
         (quaffi-write-value (cl:coerce (cl:imagpart new-value) float-type)
                             (cffi:inc-pointer base-pointer (cl:first layout-sizes)) inner-layout)))
      ((:extended :quadruple)
       (cl:let* ((precision-bits (cl:if (cl:eq layout-kind :extended) 64 113))
                 (fraction-bits (cl:if (cl:eq layout-kind :extended) 64 112))
                 (least-units (cl:floor (cl:* (cl:abs (cl:rational new-value)) (cl:expt 2 (cl:+ 16381 precision-bits)))))
                 (stored-power (cl:max 0 (cl:- (cl:integer-length least-units) (cl:1- precision-bits)))))
         (quaffi-write-bits (cl:ash least-units (cl:- 1 (cl:max stored-power 1))) base-pointer 0 fraction-bits)
         (quaffi-write-bits (cl:+ stored-power (cl:if (cl:minusp new-value) #x8000 0)) base-pointer fraction-bits 16)))
      (cl:t (cl:setf (cffi:mem-ref base-pointer value-layout) new-value)))))
