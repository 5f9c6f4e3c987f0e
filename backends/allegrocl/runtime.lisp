(eval-when (:compile-toplevel :load-toplevel :execute)
  (export '(identifier-convert-null identifier-convert-lispify))

  (defun converted (id type class spell)
    (let ((text (case type
                  (:constructor (format nil "new_~A" id))
                  (:destructor (format nil "delete_~A" id))
                  (:type (format nil "ff_~A" id))
                  (t (format nil "~@[~A_~]~A" class id)))))
      ;; Allegro also comes with a reader that keeps case.
      (let ((name (intern (funcall (if (string= '#:a "a") #'identity #'string-upcase) (funcall spell text)))))
        (if (eq type :setter) `(setf ,name) name))))

  (defun identifier-convert-null (id &key type class arity)
    "The symbol that the default converter gives, for a converter of your own to fall back on."
    (declare (ignore arity))
    (converted id type class #'identity))

  (defun identifier-convert-lispify (id &key type class arity)
    "The symbol that -identifier-converter lispify gives."
    (declare (ignore arity))
    (converted id type class
               (lambda (text)
                 (format nil (if (eq type :constant) "*~(~{~A~}~)*" "~(~{~A~}~)")
                         (loop for previous = #\_ then char
                               for char across text
                               when (and (lower-case-p previous) (upper-case-p char)) collect #\-
                               collect (if (char= char #\_) #\- char))))))

  (defun namespace-package (module &rest namespaces)
    (let ((name (format nil "~A~{.~A~}" (string module) (mapcar #'string namespaces))))
      (or (find-package name) (make-package name :use '())))))

(ff:def-foreign-call (c-malloc "malloc") ((size :unsigned-nat)) :returning :foreign-address :strings-convert nil)
(ff:def-foreign-call (c-free "free") ((address :foreign-address)) :returning :void :strings-convert nil)

(defun address (value)
  "What a foreign call takes for a pointer. NIL is the null pointer."
  (typecase value
    (null 0)
    (ff:foreign-pointer (ff:foreign-pointer-address value))
    (t value)))

(defun wrap (class address &optional finalizer)
  (unless (zerop address)
    (let ((object (make-instance class :foreign-address address)))
      (when finalizer (excl:schedule-finalization object finalizer))
      object)))

(defun forget (object)
  "Marks an object as deleted, so that neither a call nor its finalizer reaches the memory."
  (when (typep object 'ff:foreign-pointer)
    (setf (ff:foreign-pointer-address object) 0))
  (values))

(defun release (object)
  (c-free (address object))
  (forget object))

(defun code (value signed-p)
  "The integer for a C char, which may be given as a character."
  (let ((code (if (characterp value) (char-code value) value)))
    (if (and signed-p (<= 128 code 255)) (- code 256) code)))

(defun c-string (address &optional owned-p)
  (unless (zerop address)
    (prog1 (excl:native-to-string address)
      (when owned-p (c-free address)))))

(defmacro with-string ((pointer value) &body body)
  "Keeps C's copy of a string for the whole body, which may read a result that points into it."
  `(flet ((call-with (,pointer) ,@body))
     (if (stringp ,value)
         (excl:with-native-string (native ,value) (call-with native))
         (call-with (address ,value)))))

(defmacro with-cell ((pointer type value) &body body)
  `(let ((,pointer (ff:allocate-fobject ',type :c)))
     (unwind-protect (progn (setf (ff:fslot-value-typed ',type :c ,pointer) ,value) ,@body)
       (ff:free-fobject ,pointer))))

(defmacro define-setter (name (&rest parameters) body)
  "The value is the last parameter. It comes first where NAME is (SETF name)."
  `(defun ,name ,(if (consp name) (append (last parameters) (butlast parameters)) parameters)
     ,body
     ,@(last parameters)))
