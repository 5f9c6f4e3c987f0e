;;; What Lisp's arguments are converted to lasts as long as a result or an object may point into it.

(c:spoil-freed-memory)

(defvar *text* "_a text that is too long to be kept inside a std::string")
(defvar *tail* (subseq *text* 1))

(dolist (tail (list #'c:tail #'f:tail #'c:guarded-tail #'f:checked_tail #'f:copied_tail #'c:duplicated-tail #'c:c-tail
                    #'f:moved_tail))
  (is (funcall tail *text*) *tail*))
(is (c:view-tail (format nil "ab~C" (code-char 0))) "b")
(is-values (f:grown *text*) (format nil "~A!" *text*) (format nil "~A!" *text*))
(is (f:guarded_longer "short" *text*) *text*)
(is (c:guarded-larger 1 2) 2d0)
(is (cffi:mem-ref (c:address-of-larger 3 8) :int) 8)
(is (cffi:mem-ref (c:letter *text* 1) :char) (char-code #\a))
(is (values (cffi:foreign-string-to-lisp (c:bytes-of *text*))) *text*)
(is-values (f:skip_one *text*) 1 *tail*)
(is-values (c:skip-two *text*) 2 (subseq *text* 2))
(is (c:start-of *text*) *text*)

(is (c:weight (c:last-item (list (c:make-item 4) (c:make-item 6)))) 6)
(is (cffi:mem-ref (c:numbers-of '(7 8)) :int) 7)

(defclass lisp-banner (c:banner) ())
(defmethod c:ending ((banner lisp-banner)) (copy-seq *text*))

(defun makers (text)
  (list (lambda () (c:make-label text))
        (lambda () (make-instance 'c:label :c-text text))
        (lambda () (c:make-label text 0))
        (lambda () (c:label-of text))
        (lambda () (c:make-ledger text '(1 4) 2))
        (lambda () (c:make-banner text "?"))
        (lambda () (make-instance 'lisp-banner :first text :second "?"))))

(c:with-objects ((objects (mapcar #'funcall (makers *text*))) (others (mapcar #'funcall (makers *tail*))))
  (is (mapcar (lambda (object) (subseq (c:read object) (length *text*))) objects)
      (list "" "" "" "" "8" "?." (format nil "?~A" *text*)))
  (is (mapcar (lambda (object) (search *text* (c:read object))) objects) '(0 0 0 0 0 0 0))
  (c:delete-object others))
(is (c:banner-last-words) "_a te")

;; A foreign pointer is passed as it is.
(cffi:with-foreign-string (pointer "abc")
  (c:with-objects ((label (c:make-label pointer)))
    (setf (cffi:mem-ref pointer :char) (char-code #\x))
    (is (c:read label) "xbc")))

(defvar *big* (make-string 1000000 :initial-element #\x))
(defmacro megabytes-kept (form)
  `(let ((before (c:bytes-in-use))) ,form (values (round (- (c:bytes-in-use) before) 1000000))))

(is (mapcar (lambda (make) (megabytes-kept (c:delete-object (funcall make)))) (makers *big*)) '(0 0 0 0 0 0 0))
(is (megabytes-kept (ignore-errors (c:make-label *big* t))) 0)
(is (megabytes-kept (c:make-copier *big*)) 0)
;; ECL's foreign strings do not come from malloc.
#+sbcl (is (megabytes-kept (c:make-label *big*)) 1)
#+sbcl (is (megabytes-kept (dotimes (i 3) (c:bytes-of *big*))) 1)
