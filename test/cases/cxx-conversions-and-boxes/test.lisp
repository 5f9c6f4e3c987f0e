;;; Implicit conversions, boxes, operators with many operands, and what the REPL says about overloads.

(c:spoil-freed-memory)

(defmacro balanced (&body body)
  "BODY destroys as many objects as it constructs."
  `(let ((before c:*alive*)) ,@body (is (- c:*alive* before) 0)))

(defvar *long* "a text that is too long to be kept inside a std::string")

;;; Constructors.

(balanced
  (is (mapcar #'c:spell '("a" 2 1.5d0 1/2 (1 2 3))) '("a" "int 20" "double" "double" "list 3"))
  (is (c:by-value "v") "v")
  (is (c:by-rvalue "r") "r")
  (signals type-error (c:spell t))
  (signals type-error (c:change "not const"))
  (signals type-error (c:wear "two conversions"))
  (signals c:foreign-exception (c:refuse "a" "b") "refused")
  (signals type-error (c:refuse "a" :wrong))
  (signals error (c:visit "a" (lambda () (error "left"))) "left")
  #+sbcl (is (catch 'out (c:visit "a" (lambda () (throw 'out :left)))) :left)
  (c:with-objects ((name (c:make-name "n")) (badge (c:make-badge "b")))
    (is (c:wear name) "n")
    (is (c:text (c:append name "+")) "n+")
    (is (setf (c:name badge) "set") "set")
    (is (c:wear badge) "set")))

;;; A result keeps the temporary that it points into.

(defclass lisp-sign (c:sign) ())

(balanced
  (c:with-objects ((tag (c:make-tag *long*)) (sign (make-instance 'lisp-sign :name *long*)) (view (c:skip *long*)))
    (is (c:read tag) *long*)
    (is (c:read sign) *long*)
    (is (c:start view) (subseq *long* 1))))

;;; Overloads.

(balanced
  (is (c:file "a") "name")
  (signals error (c:file 1) "ambiguous" "file(const Name &)" "file(const Code &)")
  (is (c:mark 1) "double")
  (is (c:mark "a") "name")
  (is (c:rank 1 1) "name")
  (is (c:rank 1 1d0) "code")
  (signals error (c:cross 1 1) "ambiguous")
  (c:with-objects ((grid (c:make-big-grid)) (device (c:make-device)))
    (is (c:total grid) 9d0)
    (is (c:total 2) 2d0)
    (is (c:open device :writing) 2)
    (is (c:open device 0 :reading) -1)
    (signals error (c:open device 2) "No overload")))

;;; Conversion operators.

(balanced
  (c:with-objects ((person (c:make-person)) (folder (c:make-folder)) (both (c:make-both)))
    (is (c:spell person) "person")
    (is (list (c:spell folder) (c:spell folder)) '("folder" "folder"))
    (is (c:half person) 21d0)
    (is (c:quote person) "'text'")
    (is (c:measure person) "int")
    (signals type-error (c:decode person))
    (signals error (c:want both) "ambiguous" "Wanted::Wanted(const Both &)" "operator Wanted")))

;;; Boxes.

(defun after (function value &rest others)
  (let ((box (quaffi:box value)))
    (apply function box others)
    (quaffi:unbox box)))

(balanced
  (is (loop for value in '(1 1d0 t :reading "a" (1)) collect (after #'c:fetch value)) '(2 1.5d0 nil :writing "a!" #(1 7)))
  (signals error (after #'c:fetch nil) "ambiguous" "fetch(bool *out)")
  (signals error (after #'c:fetch #'car) "No overload")
  (is (after #'c:next-letter #\a) (char-code #\b))
  (is (after #'c:twice nil) 0)
  (signals error (after #'c:twice -1) "unsigned long")
  (let ((box (quaffi:box)))
    (setf (quaffi:unbox box) 4)
    (c:twice box)
    (is (quaffi:unbox box) 8))
  (is-values (gethash "a" (after #'c:tally '(("a" . 1)) "a")) 2 t)
  (c:with-objects ((name (c:make-name "n")) (names (after #'c:gather (list name) nil)) (grid (c:make-grid))
                   (unique (after #'c:create nil)) (shared (after #'c:share nil)))
    (is (map 'list #'c:text names) '("n" "more"))
    (signals c:foreign-exception (after #'c:gather (list name) t))
    (is (c:text (after #'c:fetch name)) "fetched")
    (is (c:text (after #'c:change name)) "changed")
    (is (c:cells (after #'c:locate nil)) 9)
    (is (eq (after #'c:locate grid) grid) t)
    (is (after #'c:lose grid) nil)
    (is (mapcar #'c:text (list unique shared)) '("unique" "shared")))
  (is (after (lambda (box) (c:after-first *long* box)) nil) (subseq *long* 1))
  (is (after (lambda (box) (c:after-second *long* box)) nil) (subseq *long* 2))
  (is (after (lambda (box) (c:wide "a" 1 2 3 4 5 6 7 8 9 10 11 box)) 0d0) 2d0)
  (is (after #'c:advance *long*) (subseq *long* 1))
  (is (cffi:mem-ref (after #'c:address nil) :int) c:*alive*))

;;; Operators.

(balanced
  (c:with-objects ((one (c:make-sum 1)) (two (c:make-sum 2)) (lazy (c:make-lazy 2))
                   (sum (c:+ one two 4 two)) (difference (c:- 10 3 two one)) (product (c:* lazy 3 4 5)))
    (is (mapcar #'c:value (list sum difference)) '(9 4))
    (is (c:product product) 120)
    (signals c:foreign-exception (c:/ sum 2 2 0) "by zero")
    (is (eq (c:+ one) one) t)
    (is (list (c:< one) (c:< one two 3) (c:< one sum two)) '(t t nil))
    (is (list (c:/= one two sum) (c:/= one two one)) '(t nil))
    (signals error (c:+ one two "three") "No overload of C:+")
    (is (list (c:- 5 2) (c:- 5 2 1) (c:+ 1 2) (c:< 1 2 2)) '(3 2 3 nil))))

;;; Help.

(signals error (c:rank "a" :b) "(\"a\" :B)" "(STRING KEYWORD)" "rank(const Name &, int)" "rank(const Code &, double)")
(is (documentation 'c:spell 'function) (format nil "Spells a name.~%~%std::string spell(const Name &name)"))
(is (documentation 'c:read 'function) (format nil "std::string Tag::read() const~%std::string Sign::read() const"))

;;; The collector frees this temporary at a time of its own, so nothing is counted from here on.

(is (c:text (c:longer "short" *long*)) *long*)
