;;; %varargs fixes the arguments, and %newobject frees a string.

(is (mixed 1 0.5d0) 8.5d0)
(is (mixed 1 0.5d0 2) 3.5d0)
(is (open_ended 2 :int 3 :int 4) 7)

(is (letters "a") 1)
(is (letters "a" "bc" "def") 6)

(is (list (owned) (prefixed) (borrowed)) '("text" "text" "text"))

;; Java's own threads allocate at any time.
#-abcl
(progn
  (is (let ((before (in_use))) (list (owned) (>= (- (in_use) before) 50000))) '("text" nil))
  (is (let ((before (in_use))) (list (prefixed) (>= (- (in_use) before) 50000))) '("text" nil))
  (is (let ((before (in_use))) (list (borrowed) (>= (- (in_use) before) 50000))) '("text" t)))
