;;; A pointer to a base need not be the pointer to the object, so each class knows the casts to its bases.

(defgeneric lineage (object)
  (:documentation "The C++ name of the object's class, and then (CAST . CLASS) for each base.")
  (:method (object) (declare (ignore object)) nil))

(defmacro define-lineage (class cxx-name &rest casts)
  `(progn (setf (get ',class 'lineage) '(,cxx-name ,@(loop for (base cast) in casts collect (cons cast base))))
          (defmethod lineage ((object ,class)) (get ',class 'lineage))))

(defun upcast (address lineage cxx-name)
  (if (equal (first lineage) cxx-name)
      address
      (loop for (cast . base) in (rest lineage)
            thereis (upcast (funcall cast address) (get base 'lineage) cxx-name))))

(defun address-as (value cxx-name)
  (let ((lineage (lineage value)))
    (cond ((null lineage) (address value))
          ((upcast (address value) lineage cxx-name))
          (t (error "~S is not a ~A." value cxx-name)))))

(defun present (address)
  (if (eql address 0) (error "C++ needs an object here, and this one is null or has been deleted.") address))

(defmacro define-overloads (name &body overloads)
  "Each overload is (FUNCTION (EXACT LOOSE)...), with two types for each argument. An exact match is preferred."
  (flet ((clauses (type-of)
           (loop for (function . parameters) in overloads
                 collect `((and (= count ,(length parameters))
                                ,@(loop for types in parameters and index from 0
                                        collect `(typep (nth ,index arguments) ',(funcall type-of types))))
                           (apply #',function arguments)))))
    `(defun ,name (&rest arguments)
       (let ((count (length arguments)))
         (cond ,@(clauses #'first)
               ,@(clauses (lambda (types) (cons 'or types)))
               (t (error "No overload of ~S takes the arguments ~:S. They are ~{~S~^, ~}."
                         ',name arguments ',(mapcar #'first overloads))))))))

;;; A std::string is passed as its length in eight bytes, and then its bytes, so it may hold NUL.

(defmacro byte-at (address offset)
  `(ff:fslot-value-typed :unsigned-char :c (+ ,address ,offset)))

(defun make-text (string)
  (let* ((bytes (excl:string-to-octets string :external-format :utf-8 :null-terminate nil))
         (text (c-malloc (+ 8 (length bytes)))))
    (dotimes (i 8) (setf (byte-at text i) (ldb (byte 8 (* 8 i)) (length bytes))))
    (dotimes (i (length bytes) text) (setf (byte-at text (+ 8 i)) (aref bytes i)))))

(defun take-text (text)
  (unless (zerop text)
    (let ((bytes (make-array (loop for i below 8 sum (ash (byte-at text i) (* 8 i))) :element-type '(unsigned-byte 8))))
      (dotimes (i (length bytes)) (setf (aref bytes i) (byte-at text (+ 8 i))))
      (c-free text)
      (values (excl:octets-to-string bytes :end (length bytes) :external-format :utf-8)))))

(defmacro with-text ((pointer string) &body body)
  `(let ((,pointer (make-text ,string)))
     (unwind-protect (progn ,@body) (c-free ,pointer))))
