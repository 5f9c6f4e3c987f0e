;;; A variable keeps the strings that it is set to.

(setf kept '(start "for later" length 9))
(is kept '(start "for later" length 9))
