;;; Constructors, operators, references and what a namespace holds, from a bare header.

(defun xy (v) (list (round (c:x v)) (round (c:y v))))

(is (xy (c:make-vec)) '(0 0))
(is (xy (c:make-vec 1)) '(1 0))
(is (xy (make-instance 'c:vec :y 2 :x 1)) '(1 2))

(signals error (make-instance 'c:vec :y 2) "No constructor of C:VEC takes")
(defvar *v* (c:make-vec 1 2))
(is (mapcar #'xy (list (c:+ *v* *v*) (c:- *v*) (c:- *v* *v*) (c:* 3 *v*))) '((2 4) (-1 -2) (0 0) (3 6)))

(is (c:+ 1 2 3) 6)
(is (c:- 4) -4)
(is (c:* 2 3) 6)
(is (c:< 1 2 3) t)
(is (c:= 1 2) nil)
(is (c:aref #(5) 0) 5)

(signals error (c:+ *v* "one") "No overload of C:+" "operator+")

(is (c:= *v* *v*) t)
(is (c:< *v* (c:make-vec 5)) t)
(is (c:dot *v* *v*) 5.0d0)
(is (c:funcall *v* 1 10) 21.0d0)

(is (let ((v (c:make-vec)))
      (setf (c:aref v 1) 7)
      (c:+= v *v*)
      (c:++ v)
      (list (xy (c:post++ v)) (c:aref v 0)))
    '((2 9) 3.0d0))

(is (c:to-bool *v*) t)
(is (c:to-bool (c:make-vec)) nil)
(is (c:to-std-string *v*) "vec")

(is (c:first *v*) 1.0d0)
(is (c:consume *v*) "rvalue")
(is (c:version) 2)
(is (c:other-version) 3)
(is (c:n (c:make-other-vec)) 8)

(is c:+dimensions+ 2)
(is c:+half+ 0.5d0)
(is (incf c:*counter*) 4)
(is f:counter 4)

(is (cffi:with-foreign-object (n :int)
      (setf (cffi:mem-ref n :int) 1)
      (c:bump n)
      (cffi:mem-ref n :int))
    2)

(signals error (c:bump nil) "null")
(is (cffi:pointerp (c:to-void-ptr-geo-safe-ptr-ptr-ptr (c:make-safe))) t)
(is (let ((v (f:new_Vec 1 2))) (prog1 (f:Vec_y_get v) (f:delete_Vec v))) 2.0d0)
(is (and (cffi:foreign-symbol-pointer "_wrap_new_Vec__SWIG_2") t) t)
(signals error (f:first (cffi:null-pointer)) "null")
