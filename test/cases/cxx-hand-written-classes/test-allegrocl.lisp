(let ((compass (m:new_Compass)))
  (is (m:Compass_spin compass) 31)
  (is (typep compass 'm:Gadget) nil))
