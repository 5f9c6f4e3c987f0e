(eval-when (:compile-toplevel :load-toplevel :execute)
  (export '(foreign-object ff-pointer delete-object with-objects take-ownership release-ownership)))

;;; A LIFE is one C++ object's lifetime, which the Lisp objects for its members share.
;;; A HANDLE is one Lisp object's view of it.

(defstruct (life (:copier nil))
  (live t)
  ;; A function that ends Lisp's ownership, or NIL if Lisp does not own the object.
  release
  ;; The pointer to destroy and the glue's symbol that does it, or else the object's share of a std::shared_ptr.
  pointer destructor share
  ;; Whether C++ tells us when it ends, as a director does.
  reported)

(defstruct (handle (:copier nil))
  ;; For each class that it has been seen as, (CLASS . POINTER). Its own class is last.
  (views nil :type list)
  (life nil :type life)
  ;; Whether it stands for the whole object, and so may delete it.
  whole
  ;; What it may point into, which the collector must leave alone.
  sources)

(defclass foreign-object ()
  ((handle :initform nil))
  (:documentation "The root of every class that stands for a C++ class."))

(defstruct (foreign-class (:conc-name class-) (:copier nil))
  upcasts downcasts destroy destructor constructor initargs direct finalized adopt)

(defun class-info (name)
  (or (get name 'class-info) (setf (get name 'class-info) (make-foreign-class))))

(defun register-class (name &key destroy destructor constructor initargs direct finalized adopt)
  (let ((info (class-info name)))
    (setf (class-destroy info) destroy (class-destructor info) destructor
          (class-constructor info) constructor (class-initargs info) initargs
          (class-direct info) direct (class-finalized info) finalized (class-adopt info) adopt)))

(defun register-base (name base upcast &optional downcast)
  (flet ((put (key value alist) (append (remove key alist :key #'car) (list (cons key value)))))
    (setf (class-upcasts (class-info name)) (put base upcast (class-upcasts (class-info name))))
    (when downcast
      (setf (class-downcasts (class-info base)) (put name downcast (class-downcasts (class-info base)))))))

(defun live-handle (object)
  (let ((handle (slot-value object 'handle)))
    (cond ((null handle) (error "~S has no C++ object." object))
          ((life-live (handle-life handle)) handle)
          (t (error "The C++ object of this ~S has been deleted." (type-of object))))))

(defun own-view (handle)
  (first (last (handle-views handle))))

(defgeneric ff-pointer (object)
  (:documentation "The pointer to the C++ object, as the flat bindings of its own class take it.")
  (:method ((object foreign-object)) (cdr (own-view (live-handle object)))))

(defmethod print-object ((object foreign-object) stream)
  (let ((handle (and (slot-boundp object 'handle) (slot-value object 'handle))))
    (print-unreadable-object (object stream :type t)
      (if (and handle (life-live (handle-life handle)))
          (format stream "#x~X" (cffi:pointer-address (ff-pointer object)))
          (write-string "deleted" stream)))))

(defun upcast (pointer from to)
  (if (eq from to)
      pointer
      (loop for (base . cast) in (class-upcasts (class-info from))
            thereis (and (subtypep base to) (upcast (funcall cast pointer) base to)))))

(defun pointer-as (object class &optional nullable)
  "The pointer that C++ expects for OBJECT where it wants a CLASS."
  (cond ((and (null object) nullable) (cffi:null-pointer))
        ((typep object 'foreign-object)
         (let ((handle (live-handle object)))
           (or (cdr (assoc class (handle-views handle) :test #'eq))
               (let ((pointer (upcast (cdr (own-view handle)) (car (own-view handle)) class)))
                 (unless pointer (error 'type-error :datum object :expected-type class))
                 (push (cons class pointer) (handle-views handle))
                 pointer))))
        ((and (cffi:pointerp object) (or nullable (not (cffi:null-pointer-p object)))) object)
        (t (error 'type-error :datum object :expected-type class))))

(defun view-as (handle self class)
  (or (and (handle-p handle)
           (life-live (handle-life handle))
           (loop for view in (handle-views handle) when (eq (car view) class) return (cdr view)))
      (pointer-as self class)))

(defmacro self-as (self class)
  "POINTER-AS for the object that a method is specialised on, where SLOT-VALUE is fast."
  `(view-as (slot-value ,self 'handle) ,self ',class))

(defun any-pointer (value)
  (typecase value
    (null (cffi:null-pointer))
    (foreign-object (ff-pointer value))
    (t value)))

(defun non-null (pointer)
  (if (cffi:null-pointer-p pointer) nil pointer))

(defun end-life (life)
  "Ends Lisp's ownership. True if it had any."
  (let ((release (shiftf (life-release life) nil)))
    (when release
      (unless (life-reported life) (setf (life-live life) nil))
      (funcall release)
      t)))

(defun when-collected (object finalizer)
  #+sbcl (sb-ext:finalize object finalizer :dont-save t)
  #+ecl (ext:set-finalizer object (lambda (dead) (declare (ignore dead)) (funcall finalizer)))
  #-(or sbcl ecl) (funcall (or (and (find-package "TRIVIAL-GARBAGE") (find-symbol "FINALIZE" "TRIVIAL-GARBAGE"))
                               (error "Finalizers need the system trivial-garbage in this Lisp."))
                           object finalizer))

(defun finalize (handle)
  (let ((life (handle-life handle)))
    (when-collected handle (lambda () (end-life life)))))

(defun own (handle class pointer)
  "Makes Lisp the owner, if CLASS has a destructor."
  (let ((info (class-info class)) (life (handle-life handle)))
    (when (class-destroy info)
      (setf (life-release life) (let ((destroy (class-destroy info))) (lambda () (funcall destroy pointer)))
            (life-pointer life) pointer
            (life-destructor life) (class-destructor info))
      (when (class-finalized info) (finalize handle))
      t)))

(defun most-derived (class pointer)
  (loop for (derived . cast) in (class-downcasts (class-info class))
        for found = (funcall cast pointer)
        unless (cffi:null-pointer-p found) return (most-derived derived found)
        finally (return (values class pointer))))

(defvar *directors* (make-hash-table :test 'equal #+(or sbcl ecl) :synchronized #+(or sbcl ecl) t)
  "The instances of Lisp subclasses by (CLASS . ADDRESS), so that C++ gives the same object back.")

(defun wrap (pointer class &optional (role :borrowed) owner &rest others)
  "The Lisp object for a result. ROLE is :NEW or :OWNED if Lisp must delete it, and :PART if it dies with OWNER.
It keeps OWNER and OTHERS from being collected."
  (unless (cffi:null-pointer-p pointer)
    (multiple-value-bind (actual address) (if (eq role :new) (values class pointer) (most-derived class pointer))
      (let* ((owner-handle (and (typep owner 'foreign-object) (slot-value owner 'handle)))
             (part (and (eq role :part) owner-handle))
             (known (and (plusp (hash-table-count *directors*))
                         (gethash (cons actual (cffi:pointer-address address)) *directors*)))
             (object (or known (allocate-instance (find-class actual)))))
        (unless known
          (setf (slot-value object 'handle)
                (make-handle :views (acons actual address nil) :life (if part (handle-life part) (make-life))
                             :whole (not part) :sources (cons owner-handle others))))
        (when (member role '(:new :owned))
          (let ((handle (slot-value object 'handle)))
            (or (life-release (handle-life handle)) (own handle actual address) (own handle class pointer))
            (when (class-adopt (class-info actual)) (funcall (class-adopt (class-info actual)) object))))
        object))))

(defgeneric delete-object (object)
  (:documentation "Deletes the C++ object if Lisp owns it, and says whether it did. A second time does nothing.")
  (:method ((object null)) nil)
  (:method ((object foreign-object))
    (let ((handle (slot-value object 'handle)))
      (and handle (handle-whole handle) (end-life (handle-life handle))))))

(defun delete-parts (data)
  "Deletes the objects in the Lisp data that a container became."
  (typecase data
    (foreign-object (delete-object data))
    (cons (loop for rest = data then (cdr rest) while (consp rest) do (delete-parts (car rest))
                finally (delete-parts rest)))
    (simple-vector (map nil #'delete-parts data))
    (hash-table (maphash (lambda (key value) (delete-parts key) (delete-parts value)) data))))

(defmethod delete-object ((object sequence))
  (delete-parts (if (listp object) object (coerce object 'simple-vector)))
  nil)

(defmethod delete-object ((object hash-table))
  (delete-parts object)
  nil)

(defmacro with-objects ((&rest bindings) &body body)
  "Binds variables as LET* does, and deletes their objects on the way out, the last first."
  (let ((objects (gensym "OBJECTS")))
    `(let ((,objects '()))
       (unwind-protect
            (let* ,(loop for (variable form) in bindings collect `(,variable (first (push ,form ,objects))))
              (declare (ignorable ,@(mapcar #'first bindings)))
              ,@body)
         (mapc #'delete-object ,objects)))))

(defun take-ownership (object)
  "Makes Lisp responsible for deleting OBJECT, as %newobject would have. Gives OBJECT."
  (when object
    (let ((handle (live-handle object)))
      (unless (handle-whole handle) (error "~S is a part of another object." object))
      (or (life-release (handle-life handle))
          (own handle (car (own-view handle)) (cdr (own-view handle)))
          (error "~S has no destructor that Lisp can call." object))))
  object)

(defun disown (object)
  "RELEASE-OWNERSHIP after a call, which may have deleted OBJECT already."
  (when (typep object 'foreign-object)
    (let ((handle (slot-value object 'handle)))
      (when (and (handle-whole handle) (not (life-share (handle-life handle))))
        (setf (life-release (handle-life handle)) nil)))))

(defun release-ownership (object)
  "Leaves the deleting of OBJECT to C++. Gives OBJECT."
  (when object
    (live-handle object)
    (disown object))
  object)

(defun forget (object)
  "Notes that C++ has deleted OBJECT, or will without telling."
  (when (typep object 'foreign-object)
    (let ((handle (slot-value object 'handle)))
      (when (handle-whole handle)
        (setf (life-release (handle-life handle)) nil)
        (unless (life-reported (handle-life handle)) (setf (life-live (handle-life handle)) nil))))))

(defun sole-pointer (object class)
  "The pointer for a std::unique_ptr, which only the sole owner of OBJECT can give."
  (when (typep object 'foreign-object)
    (let ((handle (live-handle object)))
      (unless (and (handle-whole handle) (life-release (handle-life handle)) (not (life-share (handle-life handle))))
        (error "Lisp is not the only owner of ~S, so it cannot give it to a std::unique_ptr." object))))
  (pointer-as object class t))

(declaim (notinline touch))
(defun touch (object) object)

(defmacro keeping ((&rest objects) form)
  "Keeps the collector from finalizing objects while C++ is using them."
  `(multiple-value-prog1 ,form ,@(loop for object in objects collect `(touch ,object))))

(defun constructor-arguments (class initargs)
  "The values of INITARGS, in the order of the constructor whose parameters they name."
  (let* ((lists (class-initargs (class-info class)))
         (given (remove-duplicates (loop for key in initargs by #'cddr
                                         when (some (lambda (keys) (member key keys)) lists) collect key)))
         (match (member-if (lambda (keys) (null (set-exclusive-or keys given))) lists)))
    (unless match
      (error "~:[~S has no constructor that Lisp can call.~;No constructor of ~S takes just ~:S. There are: ~{~:S~^, ~}.~]"
             lists class given lists))
    (loop for key in (first match) collect (getf initargs key))))

(defgeneric foreign-class-of (object)
  (:documentation "The name of the nearest class that stands for a C++ class."))

(defmethod initialize-instance :after ((object foreign-object) &rest initargs &key ff-pointer)
  (let* ((class (foreign-class-of object)) (info (class-info class)))
    (cond (ff-pointer
           (setf (slot-value object 'handle) (make-handle :views (acons class ff-pointer nil) :life (make-life) :whole t)))
          ((and (class-direct info) (not (eq (class-of object) (find-class class))))
           (funcall (class-direct info) object (constructor-arguments class initargs)))
          ((class-constructor info)
           (setf (slot-value object 'handle)
                 (slot-value (apply (class-constructor info) (constructor-arguments class initargs)) 'handle)))
          (t (error "~S is abstract, or has no constructor that Lisp can call." class)))))

(defmacro define-class (name (&rest superclasses) (&rest initargs) &rest documentation)
  `(progn
     (defclass ,name (,@superclasses foreign-object) () ,@(and documentation `((:documentation ,@documentation))))
     (defmethod foreign-class-of ((object ,name)) ',name)
     ,@(when initargs
         (let ((variables (loop for nil in initargs collect (gensym))))
           `((defmethod initialize-instance :before ((object ,name) &key ,@(mapcar (lambda (key variable) `((,key ,variable)))
                                                                                    initargs variables))
               (declare (ignore ,@variables))))))))

(defun tie (handle owner)
  "Makes HANDLE that of a part, which lasts as long as the object with the handle OWNER."
  (setf (handle-life handle) (handle-life owner) (handle-whole handle) nil)
  (setf (handle-sources handle) (append (handle-sources handle) (list owner))))

(defun map-objects (function data)
  "Calls FUNCTION on each object in the Lisp data that a container became."
  (flet ((walk (part) (map-objects function part)))
    (typecase data
      (foreign-object (funcall function data))
      (cons (loop for rest = data then (cdr rest) while (consp rest) do (walk (car rest)) finally (walk rest)))
      ((vector t) (map nil #'walk data))
      (hash-table (maphash (lambda (key value) (walk key) (walk value)) data)))))
