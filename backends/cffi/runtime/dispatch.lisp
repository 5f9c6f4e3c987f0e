(defun no-overload (name signatures &rest arguments)
  (error "No overload of ~S takes the arguments ~:S. In C++ it has:~{~%  ~A~}" name (copy-list arguments) signatures))

;;; The cost of an overload is the sum of those of its arguments. Its high bits rank the conversions as C++ does, and
;;; its low eight count the arguments that are not of the Lisp type that their parameter stands for.

(eval-when (:compile-toplevel :load-toplevel :execute)
  (defun cost-of-grade (grade)
    (ecase grade (:exact 0) (:promoted #x101) (:integer #x200) (:converted #x201) (:loose #x10001)
      (:data #x1000001) (:loose-data #x1010001))))

(defun cheapest-overload (cost candidates)
  "The index of the best of CANDIDATES, or NIL. Each is (INDEX RIVALLED . INDEXES-THAT-IT-BEATS)."
  (declare (function cost))
  (let ((best nil) (least 0))
    (declare (fixnum least))
    (dolist (candidate candidates (first best))
      (let ((own (funcall cost (first candidate))))
        (declare (type (or null fixnum) own))
        (when (and own (cond ((null best) t)
                             ((/= (ash own -8) (ash least -8)) (< own least))
                             ((member (first best) (cddr candidate)) t)
                             (t (and (< own least) (not (member (first candidate) (cddr best)))))))
          (setf best candidate least own)
          (when (and (zerop own) (not (second candidate))) (return (first best))))))))

(defun refuse-guess (name cost chosen overloads &rest arguments)
  "Signals an error if an overload that points to another type suits a foreign pointer or NIL as well as CHOSEN does.
Each of OVERLOADS is (INDEX FLAT-NAME SIGNATURE POINTEES)."
  (let* ((own (assoc chosen overloads))
         (inexact (logand (funcall cost chosen) 255))
         (rivals (loop for (index flat signature pointees) in overloads
                       when (and (loop for argument in arguments and pointee in pointees and mine in (fourth own)
                                       thereis (and pointee mine (string/= pointee mine)
                                                    (or (null argument) (cffi:pointerp argument))))
                                 (<= (logand (or (funcall cost index) 255) 255) inexact))
                         collect (list flat signature))))
    (when rivals
      (error "Pointers do not say which overload of ~S is meant. Call one of these:~12:{~%  ~S for ~A~}"
             name (cons (subseq own 1 3) rivals)))))

(defmacro best-overload (name lambda-list &body clauses)
  "Calls the overload that suits the arguments best, and among equals the first.
A clause is (:OTHERWISE FORM), or (SIGNATURE (VARIABLE...) FORM &KEY TESTS BEATS FLAT POINTEES).
TESTS has a list (GRADE TEST GRADE TEST...) for each argument. BEATS has the indexes of the clauses that C++ would not
pick over this one, because of their classes or their const. POINTEES names what each parameter points to."
  (let* ((otherwise (assoc :otherwise clauses))
         (overloads (remove otherwise clauses))
         (rest (second (member '&rest lambda-list)))
         (required (ldiff lambda-list (member '&rest lambda-list)))
         (counts (remove-duplicates (mapcar (lambda (clause) (length (second clause))) overloads)))
         (optional (loop repeat (- (reduce #'max counts :initial-value 0) (length required)) collect (gensym "ARGUMENT")))
         (beaten (loop for clause in overloads and index from 0
                       append (remove index (getf (cdddr clause) :beats) :test #'<)))
         (cost (gensym "COST"))
         ;; SBCL's time and memory for one function grow faster than its size, so each clause of a large one is apart.
         (large (and (member :sbcl *features*) (> (loop for clause in overloads sum (length (second clause))) 24))))
    (labels ((option (clause key) (getf (cdddr clause) key))
             (each (function &optional count)
               (loop for clause in overloads and index from 0
                     when (or (null count) (= count (length (second clause)))) collect (funcall function clause index)))
             (with-variables (clause form)
               (let ((bindings (loop for variable in (second clause) for value in (append required optional)
                                     unless (eq variable value) collect (list variable value))))
                 (if bindings `(let ,bindings (declare (ignorable ,@(mapcar #'first bindings))) ,form) form)))
             (apart (clause form)
               (let ((variables (second clause)))
                 (if large
                     `(funcall (the function (load-time-value (lambda ,variables (declare (ignorable ,@variables)) ,form) t))
                               ,@(subseq (append required optional) 0 (length variables)))
                     (with-variables clause form))))
             (argument-cost (grades)
               `(cond ,@(loop for (grade test) on grades by #'cddr collect (list test (cost-of-grade grade)))
                      (t (return-from ,cost nil))))
             (clause-cost (clause index)
               (list index (apart clause `(block ,cost (+ ,@(mapcar #'argument-cost (option clause :tests)))))))
             (candidate (clause index) (list* index (and (member index beaten) t) (option clause :beats)))
             (pointees (clause index) (list index (option clause :flat) (first clause) (option clause :pointees))))
      (let ((tables (loop for count in counts collect (cons count (each #'pointees count)))))
        (flet ((call (clause index)
                 (let* ((variables (subseq (append required optional) 0 (length (second clause))))
                        (untyped (loop for variable in variables and pointee in (option clause :pointees)
                                       when pointee collect `(null ,variable) and collect `(cffi:pointerp ,variable)))
                        (check `(when (or ,@untyped)
                                  (refuse-guess ',name #',cost ,index ',(cdr (assoc (length variables) tables))
                                                ,@variables))))
                   `(,index ,@(and untyped (list check)) ,(apart clause (third clause))))))
          `(let ,(loop for variable in optional and index from 0 collect `(,variable (nth ,index ,rest)))
             (declare (ignorable ,@optional))
             (flet ((,cost (index) (case index ,@(each #'clause-cost))))
               (declare (dynamic-extent #',cost))
               (case (cheapest-overload #',cost (case (+ ,(length required) ,(if rest `(length ,rest) 0))
                                                  ,@(loop for count in counts collect `(,count ',(each #'candidate count)))))
                 ,@(each #'call)
                 (t ,(if otherwise
                         (second otherwise)
                         `(apply #'no-overload ',name ',(mapcar #'first overloads) ,@required ,rest)))))))))))

(declaim (inline code))
(defun code (value)
  "The integer for a C char, which may be given as a character."
  (if (characterp value) (char-code value) value))
