(defun no-overload (name signatures &rest arguments)
  (error "No overload of ~S takes the arguments ~:S. In C++ it has:~{~%  ~A~}" name (copy-list arguments) signatures))

(defun ambiguous (name choices)
  (error "Pointers do not say which overload of ~S is meant. Call one of ~{~S~^, ~}." name choices))

(defmacro overload-case (name lambda-list &body clauses)
  "Calls the first overload whose exact test holds, or else the first whose loose test does.
A clause is (SIGNATURE (VARIABLE...) FORM :EXACT TEST [:LOOSE TEST]), or (:OTHERWISE FORM)."
  (let* ((otherwise (assoc :otherwise clauses))
         (overloads (remove otherwise clauses))
         (rest (second (member '&rest lambda-list)))
         (required (ldiff lambda-list (member '&rest lambda-list)))
         (optional (loop repeat (- (reduce #'max overloads :key (lambda (clause) (length (second clause)))
                                                           :initial-value 0)
                                   (length required))
                         collect (gensym "ARGUMENT")))
         (count (gensym "COUNT")))
    (labels ((with-variables (clause form)
               (let ((bindings (loop for variable in (second clause) for value in (append required optional)
                                     unless (eq variable value) collect (list variable value))))
                 (if bindings `(let ,bindings (declare (ignorable ,@(mapcar #'first bindings))) ,form) form)))
             (tests (key)
               (loop for clause in overloads and index from 0
                     for test = (getf (cdddr clause) key)
                     when test collect `((and (= ,count ,(length (second clause))) ,(with-variables clause test))
                                         ,index))))
      `(let ((,count (+ ,(length required) ,(if rest `(length ,rest) 0)))
             ,@(loop for variable in optional and index from 0 collect `(,variable (nth ,index ,rest))))
         (declare (ignorable ,count ,@optional))
         (case (cond ,@(tests :exact) ,@(tests :loose))
           ,@(loop for clause in overloads and index from 0 collect `(,index ,(with-variables clause (third clause))))
           (t ,(if otherwise
                   (second otherwise)
                   `(apply #'no-overload ',name ',(mapcar #'first overloads) ,@required ,rest))))))))

(declaim (inline code))
(defun code (value)
  "The integer for a C char, which may be given as a character."
  (if (characterp value) (char-code value) value))
