;;; Strings in records and behind pointers are read while they exist, and are then freed.

(is-values (read_number "12 pears") 12 " pears")
(is (skip_one "abc") "bc")
(is (skip_one_latin (format nil "~Cbc" (code-char 233))) "bc")
(is-values (next_field "a,b,c") "a" "b,c")
(is (find_word "to be") '(start "be" length 2))
(is (second_word "to be") '(start "be" length 2))
(is (shorten '(start "abc" length 3)) '(start "bc" length 2))
(is (split "abc") '(words #((start "abc" length 1) (start "bc" length 2)) end "c"))

;; A char * into anything but a copy is still a pointer.
(is-values (cffi:foreign-string-to-lisp (own_buffer "abc")) "abc" 3)
(cffi:with-foreign-string (text "12 pears")
  (is (- (cffi:pointer-address (nth-value 1 (read_number text))) (cffi:pointer-address text)) 2)
  (is (first_byte (list 'start text)) 49))

;; What comes from C can go back.
(is (no_word) '(start nil length 7))
(is (first_byte (no_word)) -1)
(is (binary_word) '(start #(254 1 195) length 3))
(is (first_byte (binary_word)) 254)
(is (skip_one (string (code-char 233))) #(169))

(let ((text (make-string 2000 :initial-element #\a)) (before (heap_bytes)))
  (dotimes (i 100)
    (first_byte (list 'start text))
    (next_field text)
    (ignore-errors (first_byte (list 'start text 'length :wrong))))
  (is (< (- (heap_bytes) before) 100000) t))
