;;;; A stand-in, on SBCL and CFFI, for the operators of Allegro CL that quaffi's output uses. It makes real foreign
;;;; calls, and refuses options, types and values that Franz's manual does not allow. A pointer is an integer.

(defpackage #:excl
  (:use)
  (:export #:native-to-string #:string-to-octets #:octets-to-string #:schedule-finalization #:with-native-string))

(defpackage #:foreign-functions
  (:nicknames #:ff)
  (:use)
  (:export #:def-foreign-call #:def-foreign-type #:def-foreign-variable #:foreign-pointer #:foreign-pointer-address
           #:allocate-fobject #:free-fobject #:sizeof-fobject #:fslot-value-typed #:fslot-address-typed
           #:get-entry-point))

(defpackage #:stand-in (:use #:cl) (:export #:run-finalizations))
(in-package #:stand-in)

(defclass ff:foreign-pointer ()
  ((address :initarg :foreign-address :accessor ff:foreign-pointer-address)))

;;; Types

(defun primitive (type)
  (case type
    ((:char :unsigned-char :short :unsigned-short :int :unsigned-int :long :unsigned-long :float :double) type)
    (:nat :intptr)
    (:unsigned-nat :uintptr)))

(defun expanded (type)
  (cond ((or (consp type) (primitive type)) type)
        ((and (symbolp type) (get type 'definition)) (expanded (get type 'definition)))
        (t (error "~S is not a foreign type." type))))

(defun scalar (type)
  (let ((type (expanded type)))
    (if (consp type) (and (eq (first type) '*) :uintptr) (primitive type))))

(defun layout (type)
  "The size, the alignment, and (NAME TYPE OFFSET) for each slot."
  (let ((type (expanded type)))
    (if (scalar type)
        (values (cffi:foreign-type-size (scalar type)) (cffi:foreign-type-alignment (scalar type)))
        (ecase (first type)
          (:array (destructuring-bind (element count) (rest type)
                    (multiple-value-bind (size alignment) (layout element) (values (* count size) alignment))))
          ((:struct :union)
           (let ((end 0) (widest 1) (slots '()))
             (flet ((aligned (offset alignment) (* alignment (ceiling offset alignment))))
               (dolist (slot (rest type) (values (aligned end widest) widest slots))
                 (destructuring-bind (name slot-type) slot
                   (multiple-value-bind (size alignment) (layout slot-type)
                     (let ((offset (if (eq (first type) :union) 0 (aligned end alignment))))
                       (push (list name slot-type offset) slots)
                       (setf end (max end (+ offset size)) widest (max widest alignment)))))))))))))

(defmacro ff:def-foreign-type (name definition)
  (check-type name symbol)
  `(eval-when (:compile-toplevel :load-toplevel :execute)
     (layout ',definition)
     (setf (get ',name 'definition) ',definition)))

(defun ff:sizeof-fobject (type) (values (layout type)))

(defun ff:allocate-fobject (type allocation)
  (check-type allocation (eql :c))
  (cffi:foreign-funcall "calloc" :size 1 :size (layout type) :uintptr))

(defun ff:free-fobject (address) (cffi:foreign-funcall "free" :uintptr address :void))

(defun ff:fslot-address-typed (type allocation object &rest path)
  (check-type allocation (eql :c))
  (let ((address (if (integerp object) object (ff:foreign-pointer-address object))))
    (dolist (step path (values address type))
      (destructuring-bind (inner offset)
          (if (integerp step)
              (let ((element (second (expanded type)))) (list element (* step (layout element))))
              (rest (or (assoc step (nth-value 2 (layout type))) (error "~S has no slot ~S." type step))))
        (setf type inner address (+ address offset))))))

(defun ff:fslot-value-typed (&rest place)
  (multiple-value-bind (address type) (apply #'ff:fslot-address-typed place)
    (if (scalar type) (cffi:mem-ref (cffi:make-pointer address) (scalar type)) address)))

(defun (setf ff:fslot-value-typed) (value &rest place)
  (multiple-value-bind (address type) (apply #'ff:fslot-address-typed place)
    (setf (cffi:mem-ref (cffi:make-pointer address) (scalar type)) value)))

;;; Variables

(defun ff:get-entry-point (name)
  (let ((pointer (cffi:foreign-symbol-pointer name)))
    (and pointer (cffi:pointer-address pointer))))

(defmacro ff:def-foreign-variable ((name c-name) &key (type :unsigned-long) convention)
  (check-type convention (member nil :c :fortran))
  (let ((stored (ecase type
                  (:signed-byte :char) (:unsigned-byte :unsigned-char)
                  (:signed-word :short) (:unsigned-word :unsigned-short)
                  (:signed-natural :nat) (:unsigned-natural :unsigned-nat)
                  (:single-float :float) (:double-float :double))))
    `(define-symbol-macro ,name (ff:fslot-value-typed ,stored :c (ff:get-entry-point ,c-name)))))

;;; Calls

(defun call-with-address (value converts-strings function)
  (etypecase value
    (integer (funcall function value))
    (ff:foreign-pointer (funcall function (ff:foreign-pointer-address value)))
    (string (assert converts-strings () "A string was passed with :strings-convert nil.")
     (cffi:with-foreign-string (pointer value) (funcall function (cffi:pointer-address pointer))))
    ((simple-array (unsigned-byte 8) (*))
     (cffi:with-pointer-to-vector-data (pointer value) (funcall function (cffi:pointer-address pointer))))))

(defun address-type-p (type)
  (or (eq type :foreign-address) (and (consp type) (eq (first type) '*))))

(defun passed (type)
  (cond ((address-type-p type) :uintptr)
        ((scalar type))
        (t (error "~S cannot be passed by value." type))))

(defmacro ff:def-foreign-call ((name c-name) parameters
                               &key (returning :int) (strings-convert nil says-strings-convert) call-direct callback
                                 convention lisp-return-will-not-move method-index release-heap release-heap-ignorable
                                 arg-checking optimize-for-space error-value pass-structs-by-value allow-gc
                                 release-heap-implies-allow-gc documentation)
  (declare (ignore call-direct callback convention lisp-return-will-not-move method-index release-heap-ignorable
                   arg-checking optimize-for-space error-value pass-structs-by-value allow-gc
                   release-heap-implies-allow-gc documentation))
  (check-type release-heap (member nil :never :always :when-ok))
  (assert parameters () "() leaves the arguments unspecified. (:void) says that there are none.")
  (assert says-strings-convert () "Allegro warns where :strings-convert is left to its default.")
  (destructuring-bind (result &optional lisp-result) (if (consp returning) returning (list returning))
    (let* ((parameters (remove :void parameters))
           (call `(cffi:foreign-funcall ,c-name
                                        ,@(loop for (variable type lisp-type) in parameters
                                                collect (passed type)
                                                collect (case lisp-type
                                                          ((nil) variable)
                                                          (boolean `(if ,variable 1 0))
                                                          (character `(char-code ,variable))
                                                          (t `(the ,lisp-type ,variable))))
                                        ,(if (eq result :void) :void (passed result)))))
      (loop for (variable type) in parameters
            when (address-type-p type)
              do (setf call `(call-with-address ,variable ,strings-convert (lambda (,variable) ,call))))
      `(defun ,name ,(mapcar #'first parameters)
         ,(case lisp-result (boolean `(/= 0 ,call)) (character `(code-char ,call)) (t call))))))

;;; EXCL

(defun excl:native-to-string (address) (cffi:foreign-string-to-lisp (cffi:make-pointer address)))

(defmacro excl:with-native-string ((variable string) &body body)
  `(call-with-address ,string t (lambda (,variable) ,@body)))

(defun excl:string-to-octets (string &key external-format (null-terminate t))
  (sb-ext:string-to-octets string :external-format external-format :null-terminate null-terminate))

(defun excl:octets-to-string (octets &key (end (position 0 octets)) external-format)
  (sb-ext:octets-to-string octets :end end :external-format external-format))

(defvar *finalizations* '())

(defun excl:schedule-finalization (object function) (push (cons function object) *finalizations*))

(defun run-finalizations ()
  "Does what the collector would if every object were garbage, and says how many there were."
  (loop for (function . object) in (shiftf *finalizations* '()) do (funcall function object) count t))
