(defmacro with-temporary ((pointer form destroy) &body body)
  "FORM gives a pointer, and whether it was made for this call and has to be destroyed after it."
  (let ((temporary (gensym)))
    `(multiple-value-bind (,pointer ,temporary) ,form
       (unwind-protect (progn ,@body)
         (when ,temporary (,destroy ,pointer))))))

(defun build (container destroy fill)
  "Fills a new container. An element of the wrong type must not leak it."
  (let ((done nil))
    (unwind-protect (progn (funcall fill container) (setf done t) (values container t))
      (unless done (funcall destroy container)))))

(defun read-parts (container parts &rest loaders)
  "A list of a container's parts. The loaders take turns."
  (let ((count (funcall parts container (cffi:null-pointer))))
    (cffi:with-foreign-pointer (addresses (* (1+ count) (cffi:foreign-type-size :pointer)))
      (funcall parts container addresses)
      (loop for i below count
            collect (funcall (nth (mod i (length loaders)) loaders) (cffi:mem-aref addresses :pointer i))))))

(defun sequence-p (value)
  (and (typep value 'sequence) (not (stringp value)) (or (atom value) (null (cdr (last value))))))

(defun entries (map)
  "A hash table or an association list, as an association list."
  (etypecase map
    (hash-table (loop for key being the hash-keys of map using (hash-value value) collect (cons key value)))
    (list map)))

(defun map-p (value)
  (or (hash-table-p value) (and (listp value) (sequence-p value) (every #'consp value))))

(defun to-table (parts)
  (loop with table = (make-hash-table :test 'equal)
        for (key value) on parts by #'cddr do (setf (gethash key table) value)
        finally (return table)))

(defun tuple-parts (value count dotted)
  "The COUNT members of a tuple, or NIL. A pair is a cons, and may be a list of two unless DOTTED says that is unclear."
  (cond ((and (= count 2) (consp value) (or dotted (atom (cdr value)))) (list (car value) (cdr value)))
        ((and (sequence-p value) (= (length value) count)) (coerce value 'list))))

(defun need-parts (value count dotted)
  (or (tuple-parts value count dotted) (error "~S does not have ~D elements." value count)))

(defun hold-share (object share release)
  "Makes OBJECT the holder of a share of a std::shared_ptr. Gives OBJECT."
  (let* ((handle (and object (slot-value object 'handle))) (life (and handle (handle-life handle))))
    (if (or (null life) (life-share life))
        (funcall release share)
        (let ((was-owned (life-release life)))
          (setf (life-share life) share
                (life-release life) (lambda () (setf (life-share life) nil) (funcall release share)))
          (when (and (not was-owned) (class-finalized (class-info (car (own-view handle))))) (finalize handle))))
    object))

(defun share-of (object class adopt release)
  "The share that OBJECT holds. An object that Lisp owns alone becomes shared."
  (let* ((pointer (pointer-as object class)) (life (handle-life (live-handle object))))
    (unless (life-share life)
      (unless (and (life-release life) (handle-whole (live-handle object)))
        (error "Lisp does not own ~S, so it cannot make a std::shared_ptr of it." object))
      (hold-share object (funcall adopt pointer (life-pointer life) (cffi:foreign-symbol-pointer (life-destructor life)))
                  release))
    (life-share life)))

(defun collectable (pointer destroy)
  "A list of POINTER, which is destroyed when that list is collected. NIL for a null pointer."
  (unless (cffi:null-pointer-p pointer)
    (let ((holder (list pointer)))
      (when-collected holder (lambda () (funcall destroy pointer)))
      holder)))

;;; WITH-OBJECTS may be given whatever a container, a variant or a duration has become.
(defmethod delete-object ((object number)) nil)
(defmethod delete-object ((object symbol)) nil)
(defmethod delete-object ((object pathname)) nil)

(defun check-movable (data suits)
  "Signals any error now, because one that came halfway through moving the objects in DATA would lose their contents."
  (unless suits (error "~S does not suit the C++ container that it is given for." data))
  (map-objects #'live-handle data)
  data)

(defun borrowed-from (owner data &rest others)
  "Makes the objects in DATA that Lisp does not own count as parts of OWNER. Gives DATA and OTHERS."
  (when (typep owner 'foreign-object)
    (map-objects (lambda (object)
                   (let* ((handle (slot-value object 'handle)) (life (handle-life handle)))
                     (unless (or (life-release life) (life-reported life))
                       (tie handle (slot-value owner 'handle)))))
                 data))
  (apply #'values data others))
