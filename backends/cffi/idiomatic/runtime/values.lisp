;;; How the idiomatic layer converts values. A SPEC describes a C type and what it means:
;;;   :int8 ... :uint64, :float, :double    a number
;;;   :bool, (:boolean INTEGER)             T or NIL
;;;   (:keywords FAMILY INTEGER)            a keyword, or for flags a list of them
;;;   :string, :chars                       const char *, and char *
;;;   :pointer, (:pointer TARGET [:const])  a pointer, or NIL
;;;   (:function RESULT PARAMETER...)       a pointer to a function
;;;   (:counted SPEC INDEX), (:length SPEC) a callback's pointer, and its length at that index. SPEC is :text for char
;;;   (:record NAME)                        a record in place
;;;   (:array SPEC COUNT), (:text COUNT)    an array in place, and one of char. COUNT is NIL for a flexible one
;;;   (:bits SPEC OFFSET WIDTH)             a bit-field
;;;   :raw                                  whatever the exact binding takes and gives

(declaim (inline spec-kind null-address))

(defun spec-kind (spec)
  (if (consp spec) (first spec) spec))

(defun null-address ()
  ;; SBCL 2.2 for AArch64 cannot compile this as one of an unknown number of values.
  #+(and sbcl x86-64) (load-time-value (cffi:null-pointer) t)
  #-(and sbcl x86-64) (cffi:null-pointer))

(defun stored-type (spec)
  "The CFFI type that holds a value of SPEC."
  (case (spec-kind spec)
    (:bool :uint8)
    (:boolean (second spec))
    (:keywords (third spec))
    ((:bits :length) (stored-type (second spec)))
    ((:string :chars :pointer :function :counted) :pointer)
    (t spec)))

(macrolet ((define-access (&rest types)
             `(progn
                (defun peek (type pointer offset)
                  (ecase type ,@(loop for type in types collect `(,type (cffi:mem-ref pointer ,type offset)))))
                (defun poke (value type pointer offset)
                  (ecase type
                    ,@(loop for type in types collect `(,type (setf (cffi:mem-ref pointer ,type offset) value)))))
                (defun scalar-bytes (type)
                  (ecase type ,@(loop for type in types collect `(,type ,(cffi:foreign-type-size type))))))))
  (define-access :int8 :uint8 :int16 :uint16 :int32 :uint32 :int64 :uint64 :float :double :pointer))

(defun signed-type-p (type)
  (member type '(:int8 :int16 :int32 :int64)))

(defun fit-bits (integer width signed-p)
  (let ((low (ldb (byte width 0) integer)))
    (if (and signed-p (logbitp (1- width) low)) (- low (ash 1 width)) low)))

;;; A FAMILY is the keywords of an enum, or of a group of constants.

(defstruct (family (:copier nil) (:predicate nil))
  members flags-p (by-keyword (make-hash-table :test 'eq)) (by-value (make-hash-table)))

(defun add-family (name flags-p members)
  (let ((family (make-family :members members :flags-p flags-p)))
    (loop for (keyword value) in (reverse members)
          do (setf (gethash keyword (family-by-keyword family)) value
                   (gethash value (family-by-value family)) keyword))
    (setf (get name 'family) family)))

(defmacro define-keywords (name (&key flags) &body members)
  `(add-family ',name ,flags ',members))

(defun keywords-value (value name)
  (let ((family (get name 'family)))
    (flet ((one (item)
             (cond ((integerp item) item)
                   ((gethash item (family-by-keyword family)))
                   (t (error 'simple-type-error
                             :datum item :expected-type `(member ,@(mapcar #'first (family-members family)))
                             :format-control "~S is not one of the keywords of ~A:~%  ~{~S~^ ~}"
                             :format-arguments (list item name (mapcar #'first (family-members family))))))))
      (cond ((not (listp value)) (one value))
            ((or (family-flags-p family) (loop for (nil each) in (family-members family) always (<= (logcount each) 1)))
             (reduce #'logior value :key #'one))
            (t (error "~A is no set of flags, so it takes one keyword, and not ~S." name value))))))

(defun value-keywords (value name)
  "For flags, the bits that have no keyword come last, as an integer."
  (let ((family (get name 'family)))
    (if (family-flags-p family)
        (loop for (keyword bits) in (family-members family)
              when (and (= (logcount bits) 1) (logtest bits value))
                collect keyword into keywords and do (setf value (logandc2 value bits))
              finally (return (if (zerop value)
                                  keywords
                                  (append keywords (list (gethash value (family-by-value family) value))))))
        (values (gethash value (family-by-value family) value)))))

(defun decode-bytes (pointer count)
  "The string of COUNT bytes. Bytes that are not text stay bytes."
  (handler-case (values (cffi:foreign-string-to-lisp pointer :count count))
    (babel-encodings:character-decoding-error ()
      (let ((bytes (make-array count :element-type '(unsigned-byte 8))))
        (dotimes (index count bytes)
          (setf (aref bytes index) (cffi:mem-ref pointer :uint8 index)))))))

(defun decode-text (pointer &optional limit)
  "The string that ends at a zero or at LIMIT bytes."
  (decode-bytes pointer (loop for index from 0 until (or (eql index limit) (zerop (cffi:mem-ref pointer :uint8 index)))
                              finally (return index))))

(defun text-bytes (text)
  (if (stringp text) (babel:string-to-octets text :encoding cffi:*default-foreign-encoding*) text))

(defun from-c (spec value)
  "The Lisp value for a number or a pointer. Anything else has been converted already, and stays as it is."
  (cond ((integerp value)
         (case (spec-kind spec)
           ((:bool :boolean) (/= value 0))
           (:keywords (value-keywords value (second spec)))
           (t value)))
        ((not (cffi:pointerp value)) value)
        ((cffi:null-pointer-p value) nil)
        ((member spec '(:string :chars)) (decode-text value))
        (t value)))

(defun to-c (spec value pool)
  "The number or the pointer for a Lisp value. What has to be allocated for it belongs to POOL."
  (case (spec-kind spec)
    (:float (float value 1f0))
    (:double (float value 1d0))
    ((:int8 :uint8) (if (characterp value) (fit-bits (char-code value) 8 (eq spec :int8)) value))
    (:bool (if (member value '(nil 0)) 0 1))
    (:boolean (cond ((integerp value) value) (value 1) (t 0)))
    (:keywords (let ((type (third spec)))
                 (fit-bits (keywords-value value (second spec)) (* 8 (scalar-bytes type)) (signed-type-p type))))
    ((:string :chars :pointer :function) (to-pointer spec value pool))
    (t value)))

(defun from-raw (spec value enum)
  "As FROM-C, for what an exact binding gives. ENUM is its CFFI enum, if it has one."
  (from-c spec (if (and enum (not (integerp value))) (cffi:convert-to-foreign value enum) value)))

(defun to-raw (spec value)
  (if (eq spec :bool) (= (to-c spec value nil) 1) (to-c spec value nil)))

(defmacro converted (place spec &optional enum)
  "A variable of the exact bindings, with its value converted."
  `(from-raw ',spec ,place ',enum))

(define-setf-expander converted (place spec &optional enum)
  (let ((new (gensym)))
    (values '() '() (list new) `(progn (setf ,place (to-raw ',spec ,new)) ,new) `(converted ,place ,spec ,enum))))

(defun add-constant (name value doc)
  (unless (and (boundp name) (equalp (symbol-value name) value))
    (quick-eval `(defconstant ,name ',value ,@(and doc (list doc))))))

(defmacro define-constant (name value &optional doc)
  "Compiling a DEFCONSTANT takes much longer than this, and a library may have thousands."
  `(add-constant ',name ,value ,doc))
