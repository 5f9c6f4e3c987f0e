(cl:defmacro quaffi-signed (bit-count integer-form)
  "What is left of an integer in a signed type of C that has BIT-COUNT bits."
  (cl:let ((sign-bit (cl:ash 1 (cl:1- bit-count))))
    `(cl:- (cl:logxor (cl:ldb (cl:byte ,bit-count 0) ,integer-form) ,sign-bit) ,sign-bit)))
