;;; The glue brings its library along, even one that lacks a function of its header.

(is (present) 7)
(is (three) 3)
