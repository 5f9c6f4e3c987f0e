;;; A class that -only selects has all its members and those of its bases. A class that is only needed can be made,
;;; read and deleted, and has no methods.

(m-clos:with-objects ((point (m-clos:make-point 1 2)) (circle (m-clos:make-circle point)) (canvas (m-clos:make-canvas)))
  (is (list (m-clos:area circle) (m-clos:name circle) (m-clos:y (m-clos:centre circle))) '(3 "shape" 2))
  (is (m-clos:draw canvas circle) 103)
  ;; The constructor of Label needs an enum, which is no further class.
  (is (m-clos:draw canvas "a") 97)
  (m-clos:with-objects ((label (m-clos:make-label "a" :upper)))
    (is (m-clos:draw canvas label) 65))
  (is (list (m-clos:measure (list point)) (m-clos:measure 5) (m-clos:inch)) '(1 -5 25)))

(file-has "m.lisp" "SOLID")
(file-lacks "m.lisp" "Printer" "_print" "_sum")
(file-lacks "m_wrap.cxx" "Printer" "_sum")
