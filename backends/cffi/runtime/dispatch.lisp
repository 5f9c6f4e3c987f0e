(defun type-for-message (value)
  (typecase value
    (boolean 'boolean) (keyword 'keyword) (integer 'integer) (string 'string) (character 'character)
    (list 'list) (vector 'vector) (function 'function) (cffi:foreign-pointer 'cffi:foreign-pointer)
    (t (type-of value))))

(defun refuse-arguments (name signatures &rest arguments)
  (error "No overload of ~S takes the arguments ~:S, whose types are ~:S. In C++ it has:~{~%  ~A~}"
         name (copy-list arguments) (mapcar #'type-for-message arguments)
         (remove-duplicates signatures :test #'string= :from-end t)))

;;; The cost of an overload is the sum of those of its arguments. Its high bits rank the conversions as C++ does, and
;;; its low eight count the arguments that are not of the Lisp type that their parameter stands for.

(eval-when (:compile-toplevel :load-toplevel :execute)
  (defun cost-of-grade (grade)
    (ecase grade (:exact 0) (:promoted #x101) (:integer #x200) (:converted #x201) (:loose #x10001)
      (:copied #x20002) (:trial #x400040) (:data #x1000001) (:loose-data #x1010001))))

(defun cheapest-overload (cost candidates)
  "The index of the best of CANDIDATES, or NIL. Each is (INDEX RIVALLED . INDEXES-THAT-IT-BEATS)."
  (declare (function cost))
  (let ((best nil) (least 0))
    (declare (fixnum least))
    (dolist (candidate candidates (first best))
      (let ((own (funcall cost (first candidate) nil)))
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
         (inexact (logand (funcall cost chosen nil) 255))
         (rivals (loop for (index flat signature pointees) in overloads
                       when (and (loop for argument in arguments and pointee in pointees and mine in (fourth own)
                                       thereis (and pointee mine (string/= pointee mine)
                                                    (or (null argument) (cffi:pointerp argument))))
                                 (<= (logand (or (funcall cost index nil) 255) 255) inexact))
                         collect (list flat signature))))
    (when rivals
      (error "Pointers do not say which overload of ~S is meant. Call one of these:~12:{~%  ~S for ~A~}"
             name (cons (subseq own 1 3) rivals)))))

(defmacro best-overload (name lambda-list &body clauses)
  "Calls the overload that suits the arguments best, and among equals the first.
A clause is (SIGNATURE (VARIABLE...) FORM &KEY TESTS BEATS FLAT POINTEES ADAPTERS ROLE).
TESTS has a list (GRADE TEST GRADE TEST...) for each argument, or () if anything will do. BEATS has the indexes of the
clauses that C++ would not pick over this one, because of their classes or their const. POINTEES names what each
parameter points to. ADAPTERS and ROLE are as in ADAPTING, and are tried if no overload takes the arguments as they are.
Three more clauses are (:ADAPTS-IF TEST), (:OUTER HELD), and (:OTHERWISE FORM), whose FORM can use SIGNATURES."
  (let* ((otherwise (assoc :otherwise clauses))
         (overloads (remove-if #'keywordp clauses :key #'first))
         (rest (second (member '&rest lambda-list)))
         (required (ldiff lambda-list (member '&rest lambda-list)))
         (counts (remove-duplicates (mapcar (lambda (clause) (length (second clause))) overloads)))
         (optional (loop repeat (- (reduce #'max counts :initial-value 0) (length required)) collect (gensym "ARGUMENT")))
         (beaten (loop for clause in overloads and index from 0
                       append (remove index (getf (cdddr clause) :beats) :test #'<)))
         (cost (gensym "COST"))
         (missed (gensym "MISSED"))
         (run (gensym "CALL"))
         (chosen (gensym "CHOSEN"))
         (positions (loop for nil in (append required optional) and position from 0
                          when (some (lambda (clause) (nth position (getf (cdddr clause) :adapters))) overloads)
                            collect position))
         (adapted (loop for position in positions collect (nth position (append required optional))))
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
             (apart (clause form &rest more)
               (let ((variables (append more (second clause))))
                 (if large
                     `(funcall (the function (load-time-value (lambda ,variables (declare (ignorable ,@variables)) ,form) t))
                               ,@more ,@(subseq (append required optional) 0 (length (second clause))))
                     (with-variables clause form))))
             (argument-cost (grades adapter position)
               `(cond ,@(loop for (grade test) on grades by #'cddr collect (list test (cost-of-grade grade)))
                      ,@(and adapter `(((and ,missed (the (or null (unsigned-byte 32)) (funcall (the function ,missed) ,position))))))
                      (t (return-from ,cost nil))))
             (clause-cost (clause index)
               (let ((costs (loop for grades in (option clause :tests) and position from 0
                                  when grades collect (argument-cost grades (nth position (option clause :adapters)) position))))
                 (list index (apart clause `(block ,cost (+ ,@costs)) missed))))
             (plan (clause index)
               (list* index (first clause) (loop for key in '(:adapters :role :beats :pointees) collect (option clause key))))
             (candidate (clause index) (list* index (and (member index beaten) t) (option clause :beats)))
             (pointees (clause index) (list index (option clause :flat) (first clause) (option clause :pointees))))
      (let ((tables (loop for count in counts collect (cons count (each #'pointees count)))))
        (flet ((call (clause index) (list index (apart clause (third clause))))
               (guard (clause index)
                 (let* ((variables (subseq (append required optional) 0 (length (second clause))))
                        (untyped (loop for variable in variables and pointee in (option clause :pointees)
                                       when pointee collect `(null ,variable) and collect `(cffi:pointerp ,variable))))
                   (and untyped
                        `(,index (when (or ,@untyped)
                                   (refuse-guess ',name #',cost ,index ',(cdr (assoc (length variables) tables))
                                                 ,@variables)))))))
          (let* ((signatures `',(mapcar #'first overloads))
                 (failure (if otherwise
                              `(symbol-macrolet ((signatures ,signatures)) ,(second otherwise))
                              `(apply #'refuse-arguments ',name ,signatures ,@required ,rest)))
                 (arguments `(list* ,@required ,rest)))
            `(let ,(loop for variable in optional and index from 0 collect `(,variable (nth ,index ,rest)))
               (declare (ignorable ,@optional))
               (flet ((,cost (index ,missed) (declare (ignorable index ,missed)) (case index ,@(each #'clause-cost))))
                 (declare (dynamic-extent #',cost))
                 (let ((,chosen (cheapest-overload #',cost (case (+ ,(length required) ,(if rest `(length ,rest) 0))
                                                             ,@(loop for count in counts
                                                                     collect `(,count ',(each #'candidate count)))))))
                   (declare (ignorable ,chosen))
                   (case ,chosen ,@(remove nil (each #'guard)))
                   ,(if positions
                        `(flet ((,run (,chosen ,@adapted) (declare (ignorable ,@adapted)) (case ,chosen ,@(each #'call))))
                           (declare (dynamic-extent #',run))
                           (cond (,chosen (,run ,chosen ,@adapted))
                                 (t (let ((,chosen (and ,@(rest (assoc :adapts-if clauses))
                                                        (choose-plan ',name #',cost ',(remove nil (each #'plan) :key #'third)
                                                                     ,arguments))))
                                      (if ,chosen
                                          (call-plan ,chosen #',run ',positions ,arguments ,(second (assoc :outer clauses)))
                                          ,failure)))))
                        `(case ,chosen ,@(each #'call) (t ,failure))))))))))))

(declaim (inline code))
(defun code (value)
  "The integer for a C char, which may be given as a character."
  (if (characterp value) (char-code value) value))
