;;; C++'s operators take two operands, and Lisp's take any number.

(defun operands-p (first others)
  "Whether C++ would look for an operator of its own, as it does only for a class or an enum."
  (flet ((operand-p (value) (and (not (numberp value)) (typep value '(or foreign-object keyword)))))
    (or (operand-p first) (some #'operand-p others))))

(defun fold-operands (name operands referring)
  "Combines OPERANDS from the left, and deletes the results on the way. The last result takes those over if it may
point into them: if it is a reference, or of one of the classes REFERRING."
  (let ((held (list '())) (result (first operands)))
    (unwind-protect
         (loop for (operand . more) on (rest operands)
               do (let ((made (funcall name result operand)))
                    (setf result made)
                    (when (and more (typep made 'foreign-object) (not (member made operands)))
                      (push (lambda () (delete-object made)) (car held))))
               finally (when (typep result 'foreign-object)
                         (let ((handle (live-handle result)))
                           (cond ((not (and (handle-whole handle) (life-release (handle-life handle))))
                                  (leave-with held :borrowed result))
                                 ((some (lambda (class) (typep result class)) referring)
                                  (leave-with held :owned result)))))
                       (return result))
      (free-held held))))

(defun compare-operands (name operands every-pair)
  "Compares each operand with the next, or with all that follow. An old library says false with 0."
  (let ((result t))
    (loop for (left . others) on operands
          do (dolist (right (if every-pair others (and others (list (first others)))))
               (when (typep result 'foreign-object) (delete-object result))
               (setf result (funcall name left right))
               (when (member result '(nil 0)) (return-from compare-operands result))))
    result))

(defun operate (name standard signatures referring first others)
  "What the operator NAME does when no overload takes all of its operands. STANDARD is Common Lisp's function."
  (let ((compares (member standard '(= /= < > <= >=))))
    (cond ((not (operands-p first others)) (apply standard first others))
          ((and compares (/= (length others) 1)) (compare-operands name (cons first others) (eq standard '/=)))
          ((rest others) (fold-operands name (cons first others) referring))
          ((and (null others) (not (member standard '(- /)))) first)
          (signatures (apply #'refuse-arguments name signatures first others))
          (t (apply standard first others)))))
