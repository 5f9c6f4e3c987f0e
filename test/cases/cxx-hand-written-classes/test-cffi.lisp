(c:with-objects ((compass (c:make-compass)))
  (is (mapcar #'c:angle (list (c:north compass) (c:south compass) (c:spare compass))) '(30 30 30))
  (is (c:maker compass) "Silva")
  (is (c:spin compass) 31)
  (is (c:align compass (c:north compass)) 31)
  (is (typep compass 'c:gadget) nil))

(c:with-objects ((compass (c:make-compass)) (lanyard (c:make-lanyard compass)))
  (is (list (c:turn lanyard) (c:angle-of lanyard)) '(31 31)))
