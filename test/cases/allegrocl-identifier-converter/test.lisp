;;; The user's converter is told the type, the class and the arity, and -isolate moves the helpers.

(is (let ((box (m.oeg:new-box)))
      (setf (m.oeg:box-width box) 4d0)
      (m.oeg:box-grow box 1d0)
      (m.oeg:box-width box))
    5.0d0)

(is (m.oeg.peed:area 4) 8)
(is m.oeg:*unit-foot* 3)
(is (find-package "SWIG") nil)

(is (set-difference '(("grow" :function "Box" nil)
                      ("grow__int" :function "Box" 2)
                      ("Box" :class nil nil)
                      ("Box" :constructor nil nil)
                      ("Box" :destructor nil nil)
                      ("width" :setter "Box" nil)
                      ("__add__" :operator "Box" nil)
                      ("Counted" :type nil nil)
                      ("id" :slot nil nil))
                    (get :test :asked)
                    :test
                    #'equal)
    nil)
