(cl:defun quaffi-read-bits (base-pointer bit-offset bit-count signed-p)
  "The little-endian integer in BIT-COUNT bits of memory."
  (cl:let ((whole-value 0))
    (cl:loop for byte-index from (cl:1- (cl:ceiling (cl:+ bit-offset bit-count) 8)) downto (cl:floor bit-offset 8)
             do (cl:setf whole-value (cl:logior (cl:ash whole-value 8) (cffi:mem-ref base-pointer :uint8 byte-index))))
    (cl:setf whole-value (cl:ldb (cl:byte bit-count (cl:mod bit-offset 8)) whole-value))
    (cl:if (cl:and signed-p (cl:logbitp (cl:1- bit-count) whole-value))
           (cl:- whole-value (cl:ash 1 bit-count))
           whole-value)))

(cl:defun quaffi-write-bits (new-value base-pointer bit-offset bit-count)
  "Stores the low BIT-COUNT bits of an integer, as C does, and leaves their neighbours alone."
  (cl:loop with bit-mask = (cl:1- (cl:ash 1 bit-count))
           for byte-index from (cl:floor bit-offset 8) below (cl:ceiling (cl:+ bit-offset bit-count) 8)
           for bit-shift = (cl:- bit-offset (cl:* 8 byte-index))
           do (cl:setf (cffi:mem-ref base-pointer :uint8 byte-index)
                       (cl:logior (cl:logandc2 (cffi:mem-ref base-pointer :uint8 byte-index) (cl:ash bit-mask bit-shift))
                                  (cl:logand 255 (cl:ash (cl:logand new-value bit-mask) bit-shift))))))

(cl:defmacro quaffi-define-bit-field (accessor-name field-type cl:&key ((:offset bit-offset)) ((:width bit-count))
                                                                       ((:signed signed-p)))
  "Defines an accessor, with SETF, that takes a pointer to the record. The offset and the width are in bits."
  `(cl:progn
     (cl:defun ,accessor-name (record-pointer)
       (cffi:convert-from-foreign (quaffi-read-bits record-pointer ,bit-offset ,bit-count ,signed-p) ',field-type))
     (cl:defun (cl:setf ,accessor-name) (new-value record-pointer)
       (quaffi-write-bits (cffi:convert-to-foreign new-value ',field-type) record-pointer ,bit-offset ,bit-count)
       new-value)))
