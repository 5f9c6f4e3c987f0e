(defun no-overload (name signatures &rest arguments)
  (error "No overload of ~S takes the arguments ~:S. In C++ it has:~{~%  ~A~}" name (copy-list arguments) signatures))

(defun ambiguous (name choices)
  (error "Pointers do not say which overload of ~S is meant. Call one of ~{~S~^, ~}." name choices))

(defmacro dispatch (name (required &optional rest optional) &body clauses)
  "Evaluates the form of the first clause whose exact test holds, or else of the first whose loose test does.
A clause is (COUNT SIGNATURE EXACT LOOSE FORM), or (:OTHERWISE FORM). OPTIONAL names the first elements of REST."
  (let ((otherwise (assoc :otherwise clauses))
        (overloads (remove :otherwise clauses :key #'first)))
    (flet ((tests (key)
             (loop for clause in overloads and index from 0
                   when (funcall key clause)
                     collect `((and (= count ,(first clause)) ,(funcall key clause)) ,index))))
      `(let ((count (+ ,(length required) ,(if rest `(length ,rest) 0)))
             ,@(loop for variable in optional and index from 0 collect `(,variable (nth ,index ,rest))))
         (declare (ignorable count ,@optional))
         (case (cond ,@(tests #'third) ,@(tests #'fourth))
           ,@(loop for clause in overloads and index from 0 collect `(,index ,(fifth clause)))
           (t ,(if otherwise
                   (second otherwise)
                   `(apply #'no-overload ',name ',(mapcar #'second overloads) ,@required ,rest))))))))

(declaim (inline code))
(defun code (value)
  "The integer for a C char, which may be given as a character."
  (if (characterp value) (char-code value) value))
