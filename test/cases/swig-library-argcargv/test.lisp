;;; (int ARGC, char **ARGV) takes a list of strings.

(is (m:letters '()) 0)
(is (m:letters (list "one" "" (string (code-char 233)))) 5)
(is (m:last_initial 1 '("a" "x")) (char-code #\y))
(signals type-error (m:letters '("one" 2)))
(signals type-error (m:letters "one"))
