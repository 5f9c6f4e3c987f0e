;;; export goes to the current package, or to the one that is named.

(is (sort (loop for s being the external-symbols of :impl collect (string s)) 'string<)
    '("BOX" "K" "LID" "LOOSE" "SIDE" "TOUPPER"))

(is (sort (loop for s being the external-symbols of :api collect (string s)) 'string<) '("ATOI" "LABS"))

(is (api:labs -2) 2)
(is (api:atoi "3") 3)
(is (impl:toupper 97) 65)
