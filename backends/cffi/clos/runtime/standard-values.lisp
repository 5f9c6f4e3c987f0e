(defmethod delete-object (data)
  "A number, a pathname or any other plain value that a result has become needs no deleting."
  (declare (ignore data))
  nil)

;;; Paths, durations and spans.

(defun make-path (value construct)
  "A string is the system's own name for the file, in which * and [ mean nothing."
  (let ((text (make-text (if (pathnamep value)
                             (#+sbcl sb-ext:native-namestring #-sbcl uiop:native-namestring (translate-logical-pathname value))
                             value)
                         1)))
    (unwind-protect (funcall construct text) (free-text text))))

(defun take-path (text)
  (let ((name (take-text text 1)))
    (if (stringp name)
        (values #+sbcl (sb-ext:parse-native-namestring name nil #p"") #-sbcl (uiop:parse-native-namestring name))
        name)))

(defun duration-unit (describe)
  "The seconds in one tick, and then the least and the greatest count, or NIL where the count is a float."
  (cffi:with-foreign-object (facts :long-long 4)
    (funcall describe facts)
    (destructuring-bind (numerator denominator bits signed) (loop for i below 4 collect (cffi:mem-aref facts :long-long i))
      (values (/ numerator denominator)
              (and (plusp bits) (* (- signed) (ash 1 bits)))
              (and (plusp bits) (1- (ash 1 bits)))))))

(defun whole-ticks-p (seconds describe)
  "Whether the duration holds SECONDS with no rounding."
  (and (realp seconds)
       (multiple-value-bind (tick least most) (duration-unit describe)
         (or (null most)
             (and (<= (* least tick) seconds (* most tick)) (integerp (/ (rationalize seconds) tick)))))))

(defun make-duration (seconds describe construct)
  (check-type seconds real)
  (multiple-value-bind (tick least most) (duration-unit describe)
    (cond ((null most) (funcall construct 0 (float (/ (if (floatp seconds) (float seconds 1d0) seconds) tick) 1d0)))
          ((not (<= (* least tick) seconds (* most tick)))
           (error "~S seconds is outside the range of this duration, ~S to ~S." seconds (* least tick) (* most tick)))
          ((and (rationalp seconds) (not (integerp (/ seconds tick))))
           (error "~S seconds is not a whole number of this duration's ticks of ~S seconds." seconds tick))
          (t (funcall construct (ldb (byte 64 0) (round (rationalize seconds) tick)) 0d0)))))

(defun duration-seconds (pointer describe whole real)
  (multiple-value-bind (tick least most) (duration-unit describe)
    (declare (ignore least))
    (if most
        (let ((count (funcall whole pointer)))
          (* tick (if (> count most) (- count (ash 1 64)) count)))
        (/ (* (funcall real pointer) (numerator tick)) (denominator tick)))))

(defun write-back (sequence written)
  "Stores the elements that C++ has changed. The others are left alone, since SEQUENCE may be a literal."
  (flet ((same-p (old new) (or (equal old new) (and (numberp old) (numberp new) (ignore-errors (= old new))))))
    (if (listp sequence)
        (loop for cell on sequence for new across written unless (same-p (car cell) new) do (setf (car cell) new))
        (loop for i from 0 for new across written
              unless (same-p (aref sequence i) new)
                do (setf (aref sequence i) (coerce new (array-element-type sequence)))))))
