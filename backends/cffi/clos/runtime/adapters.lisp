;;; What a call does with an argument that its parameter does not take as it is. An ADAPTER says what may be tried:
;;;   (:OBJECT CLASS)           a constructor or a conversion operator makes a temporary of that class
;;;   (:VALUE KIND "C++ type")  a conversion operator gives a number, a string or the like
;;;   (:BOX NAME)               what a box holds is copied to C++, and back after the call
;;;   (:LENT)                   a string lasts until the boxes are read, because one may point into it

(defstruct (converter (:copier nil) (:predicate nil))
  ;; SOURCE and TYPE are a conversion operator's class and its result. A constructor has neither.
  signature source type
  ;; Functions of the argument. COST gives NIL if it does not suit.
  cost make
  ;; Whether what it makes has to be deleted.
  temporary
  ;; Whether it takes a std::string. C++ would not use it for a string literal, which would take two conversions.
  two-steps)

(defun register-converter (targets &rest details)
  (let ((new (apply #'make-converter details)))
    (flet ((same-p (old)
             (and (equal (converter-signature old) (converter-signature new)) (eq (converter-source old) (converter-source new)))))
      (dolist (target targets)
        (setf (get target 'converters) (append (remove-if #'same-p (get target 'converters)) (list new)))))))

(defmacro grading ((variable) &rest grades)
  "A function that gives the cost of the first grade whose test holds. GRADES is GRADE TEST GRADE TEST..."
  `(lambda (,variable)
     (cond ,@(loop for (grade test) on grades by #'cddr collect (list test (cost-of-grade grade))))))

(defmacro define-converter (targets signature (variable) form &key tests source type (temporary t) two-steps)
  `(register-converter ',targets :signature ,signature :source ',source :type ,type :temporary ,temporary
                                 :two-steps ,two-steps
                                 :cost (grading (,variable) ,@tests) :make (lambda (,variable) ,form)))

(defstruct (boxing (:copier nil) (:predicate nil))
  type cost make read free)

(defmacro define-boxing (name type (value pointer) &key tests make read free)
  "MAKE gives the POINTER to a new C++ copy of the VALUE in a box. READ gives the box's next value."
  `(setf (get ',name 'boxing)
         (make-boxing :type ,type :cost (grading (,value) ,@tests) :make (lambda (,value) ,make)
                      :read (lambda (,value ,pointer) (declare (ignorable ,value)) ,read)
                      :free (lambda (,pointer) ,free))))

(defun new-cell (type value)
  "Memory for one number or pointer, which is zero if VALUE is NIL."
  (let ((cell (cffi:foreign-alloc :uint64 :count 2 :initial-element 0)) (done nil))
    (unwind-protect (progn (when value (setf (cffi:mem-ref cell type) value))
                           (setf done t)
                           cell)
      (unless done (cffi:foreign-free cell)))))

(defun new-text-cell (text)
  "A cell for a char *. C++ may change that pointer, so a second word remembers what to free."
  (let* ((copy (and text (cffi:foreign-string-alloc text))) (cell (new-cell :pointer copy)))
    (when copy (setf (cffi:mem-aref cell :pointer 1) copy))
    cell))

(defun free-text-cell (cell)
  (cffi:foreign-free (cffi:mem-aref cell :pointer 1))
  (cffi:foreign-free cell))

(defun new-object-cell (object class)
  (let* ((pointer (pointer-as object class t)) (cell (new-cell :pointer pointer)))
    (setf (cffi:mem-aref cell :pointer 1) pointer)
    cell))

(defun read-object-cell (cell object class)
  "The object that CELL points to, which is still OBJECT if C++ has left the pointer alone."
  (let ((pointer (cffi:mem-ref cell :pointer)))
    (if (cffi:pointer-eq pointer (cffi:mem-aref cell :pointer 1)) object (wrap pointer class))))

;;; A WAY is how one argument is adapted. Conversions cost more than anything else, and as in C++ all the same,
;;; except that one in two steps comes last.

(defstruct (way (:copier nil) (:predicate nil))
  (cost 0) adapter
  ;; More than one is an ambiguity, which is an error only if the overload is chosen.
  converters)

(defun suited-converters (converters argument)
  (remove-if-not (lambda (each) (funcall (converter-cost each) argument)) converters))

(defun best-converters (converters argument type)
  "The converters that suit ARGUMENT best. A class's constructors are chosen among as any overloads are."
  (let* ((suited (suited-converters converters argument))
         (operators (remove-if-not #'converter-source suited)))
    (flet ((cost (each) (funcall (converter-cost each) argument))
           (hidden-p (each)
             (some (lambda (other)
                     (and (not (eq (converter-source other) (converter-source each)))
                          (equal (converter-type other) (converter-type each))
                          (subtypep (converter-source other) (converter-source each))))
                   operators)))
      (let ((constructor (first (stable-sort (copy-list (remove-if #'converter-source suited)) #'< :key #'cost)))
            (visible (remove-if #'hidden-p operators)))
        (append (and constructor (list constructor))
                (or (remove type visible :key #'converter-type :test-not #'equal) visible))))))

(defun find-way (adapter argument)
  (destructuring-bind (&optional kind target type) adapter
    (case kind
      (:box (let ((cost (and (box-p argument) (funcall (boxing-cost (get target 'boxing)) (unbox argument)))))
              (and cost (make-way :cost cost :adapter adapter))))
      ((:object :value)
       (let* ((all (get target 'converters))
              (best (best-converters (if (eq target :enum) (remove type all :key #'converter-type :test-not #'equal) all)
                                     argument type)))
         (and best (make-way :cost (cond ((and (converter-two-steps (first best))
                                               (every #'converter-two-steps (suited-converters all argument)))
                                          #x1000101)
                                         ((equal type (converter-type (first best))) #x1000000)
                                         (t #x1000001))
                             :adapter adapter :converters best)))))))

(defun convert (way argument)
  (destructuring-bind (converter &rest others) (way-converters way)
    (when others
      (error "The conversion of ~S is ambiguous. C++ could use:~{~%  ~A~}"
             argument (mapcar #'converter-signature (way-converters way))))
    (funcall (converter-make converter) argument)))

(defun convert-value (argument adapter)
  (let ((way (and (typep argument 'foreign-object) (find-way adapter argument))))
    (if way (convert way argument) argument)))

(defun same-address-p (object other)
  (flet ((address (each)
           (let ((handle (and (typep each 'foreign-object) (slot-value each 'handle))))
             (and handle (cffi:pointer-address (cdr (own-view handle)))))))
    (and (address object) (eql (address object) (address other)))))

(defun call-adapted (function positions arguments adapters ways role outer)
  "Calls FUNCTION with the adapted arguments at these POSITIONS, and then frees the temporaries.
With a ROLE, the result may point into them and takes them over. For :OUTER, what the caller holds in OUTER does."
  (let ((held (list '())) (updates '()))
    (flet ((adapt (argument adapter way)
             (cond ((eq (first adapter) :lent) (held-string held argument))
                   ((null way) argument)
                   ((eq (first adapter) :box)
                    (let* ((boxing (get (second adapter) 'boxing))
                           (value (unbox argument))
                           (pointer (funcall (boxing-make boxing) value)))
                      (push (lambda () (funcall (boxing-free boxing) pointer)) (car held))
                      (push (lambda () (setf (unbox argument) (funcall (boxing-read boxing) value pointer))) updates)
                      pointer))
                   (t (let ((made (convert way argument)))
                        ;; The temporary may point to the argument, which the collector must leave alone until then.
                        (push (lambda ()
                                (when (converter-temporary (first (way-converters way))) (delete-object made))
                                (touch argument))
                              (car held))
                        made)))))
      (unwind-protect
           (let* ((adapted (mapcar #'adapt arguments adapters ways))
                  (results (multiple-value-list (apply function (loop for i in positions collect (nth i adapted)))))
                  (result (first results)))
             (mapc #'funcall (reverse updates))
             (cond ((not (and role result (car held))))
                   ((eq role :outer) (setf (car outer) (append (car outer) (shiftf (car held) '()))))
                   ;; A method that returns *this points into no temporary.
                   ((and (eq role :borrowed) (member result arguments :test #'same-address-p)))
                   (t (leave-with held role result)))
             (values-list results))
        (free-held held)))))

(defun call-only-overload (function positions adapters role outer &rest arguments)
  "An argument that cannot be adapted is passed as it is, and the call says what is wrong with it."
  (flet ((way (adapter argument)
           (case (first adapter)
             (:object (and (not (typep argument (second adapter))) (not (cffi:pointerp argument)) (find-way adapter argument)))
             (:box (or (find-way adapter argument)
                       (and (box-p argument) (not (typep (unbox argument) 'foreign-object))
                            (error "~S does not hold a value for the C++ type ~A."
                                   argument (boxing-type (get (second adapter) 'boxing)))))))))
    (call-adapted function positions arguments adapters (mapcar #'way adapters arguments) role outer)))

(defmacro adapting ((variables adapters &key role outer) form)
  "FORM calls a function that has one overload. ADAPTERS has an adapter or NIL for each of its VARIABLES."
  (let ((call (gensym "CALL")))
    (loop for variable in variables and adapter in adapters and position from 0
          for (kind target) = adapter
          when (eq kind :value)
            collect `(,variable (if (,(case target ((:integer :float) 'numberp) (:text 'stringp) (t 'symbolp)) ,variable)
                                    ,variable
                                    (convert-value ,variable ',adapter)))
              into values
          when (member kind '(:object :box :lent)) collect variable into adapted and collect position into positions
          when (eq kind :object) collect `(not (typep ,variable ',target)) into tests
          when (eq kind :box) collect `(box-p ,variable) into tests
          finally (return
                    `(let ,values
                       ,(if tests
                            `(flet ((,call ,adapted ,form))
                               (declare (dynamic-extent #',call))
                               (if (or ,@tests)
                                   (call-only-overload #',call ',positions ',adapters ,role ,outer ,@variables)
                                   (,call ,@adapted)))
                            form))))))

;;; A PLAN is an overload that suits the arguments once they are adapted.

(defstruct (plan (:copier nil) (:predicate nil))
  index signature adapters role beats pointees cost ways)

(defun rival-p (chosen other arguments)
  "Whether nothing that C++ would go by puts the plan CHOSEN ahead of OTHER."
  (flet ((tied-p (bits) (= (ash (plan-cost chosen) (- bits)) (ash (plan-cost other) (- bits))))
         (converters (way) (and way (way-converters way))))
    (loop for argument in arguments and position from 0
          for mine in (plan-ways chosen) and theirs in (plan-ways other)
          for pointee = (nth position (plan-pointees chosen)) and their-pointee = (nth position (plan-pointees other))
          thereis (cond ((and (converters mine) (not (converters theirs))) (tied-p 16))
                        ((not (tied-p 8)) nil)
                        ((converters mine)
                         (let ((own (way-adapter mine)) (their (way-adapter theirs)))
                           (and (not (equal (converters mine) (converters theirs)))
                                ;; Another argument may decide, but not that one temporary's class derives from the other's.
                                (or (not (member (plan-index other) (plan-beats chosen)))
                                    (and (eq (first own) :object) (eq (first their) :object) (subtypep (second own) (second their)))))))
                        ((and mine theirs)
                         (and (typep (unbox argument) '(or null (and (vector * 0) (not string))))
                              (not (equal (way-adapter mine) (way-adapter theirs)))))
                        (t (and (or (null argument) (cffi:pointerp argument))
                                pointee their-pointee (string/= pointee their-pointee)))))))

(defun choose-plan (name cost overloads arguments)
  "The best plan, or NIL. Each of OVERLOADS is (INDEX SIGNATURE ADAPTERS ROLE BEATS POINTEES)."
  (let* ((plans (loop for (index signature adapters role beats pointees) in overloads
                      for ways = (make-list (length adapters))
                      for own = (and (= (length adapters) (length arguments))
                                     (funcall cost index
                                              (lambda (position)
                                                (let ((way (find-way (nth position adapters) (nth position arguments))))
                                                  (and way (way-cost (setf (nth position ways) way)))))))
                      when own collect (make-plan :index index :signature signature :adapters adapters :role role
                                                  :beats beats :pointees pointees :cost own :ways ways)))
         (index (cheapest-overload (lambda (index missed)
                                     (declare (ignore missed))
                                     (plan-cost (find index plans :key #'plan-index)))
                                   (loop for plan in plans collect (list* (plan-index plan) t (plan-beats plan)))))
         (chosen (find index plans :key #'plan-index))
         (rivals (remove-if-not (lambda (other) (rival-p chosen other arguments)) (remove chosen plans))))
    (when rivals
      (error "The call of ~S with the arguments ~:S is ambiguous. These suit them equally:~{~%  ~A~}"
             name (copy-list arguments) (mapcar #'plan-signature (cons chosen rivals))))
    chosen))

(defun call-plan (plan function positions arguments outer)
  (call-adapted (lambda (&rest adapted) (apply function (plan-index plan) adapted))
                positions arguments (plan-adapters plan) (plan-ways plan) (plan-role plan) outer))
