;;; Templates with no %template. What the compiler rejects is left out, and gives no warning.

;; A typedef names a specialisation, with its friends, its member templates and a class that is defined outside it.
(c:with-objects ((years (c:decade)) (same (c:make-years 1990 1999)) (letters (c:make-letters "b" "d")))
  (is (list (type-of years) (c:width years) (c:low years) (c:= years same)) '(c:years 9 1990 t))
  (is (list (c:holds letters "c") (c:starts-at letters "b") (c:starts-at years 1990)) '(t t t))
  (c:with-objects ((walker (c:walk letters)))
    (is (c:at walker) "b"))
  (signals error (c:width letters))
  (is c:*alive* 3))
(is c:*alive* 0)
(is (c:primes) #(2 3))

;; A base gives its methods, but hides none. The class keeps its name from a typedef that came first.
(c:with-objects ((shelf (c:make-shelf)) (range (c:make-other-shelf 1 2)))
  (c:push shelf "jar")
  (is (list (c:depth shelf) (c:label shelf) (c:width range)) '(1 1 1d0)))

(is (mapcar #'c:kind-of (list "a" 1 (expt 2 40) 1.5 t nil)) '("text" "integer" "integer" "real" "bool" "bool"))
(is (list (c:halved 5) (c:halved 5d0) (c:max "a" "b")) '(2 2.5d0 "b"))
(signals error (c:halved "five") "halved")
(is (c:tripled 2) 6) ; For bool, GCC warns of this one.
(is (f:max_2 1 2) 2)

;; An overload that is no template keeps its name, its symbol and every call that it can take.
(c:with-objects ((cell (c:make-cell)) (number (c:make-cell 2)))
  (is (list (c:set cell 1) (c:set cell 1d0) (c:set cell "a") (c:set cell t)) '("plain" "plain" "text" "bool"))
  (is (f:cell_set (c:ff-pointer cell) 1d0) "plain")
  (is (list (c:kind cell) (c:kind number) (c:aref cell "a") (c:aref cell 1)) '("empty" "integer" "text" "integer")))
(file-has "m_wrap.cxx" "_wrap_new_Cell(" "_wrap_Cell_set(")
(is (list (c:cell-twice "ab") (c:cell-twice "ab" 1)) '("abab" "ab"))

;; Nothing defines these, so the glue would not load.
(file-lacks "m_wrap.cxx" "neverDefined" "declaredOnly")

(c:with-objects ((taker (c:make-taker)))
  (is (list (c:take taker 1) (c:take taker "a")) '(1 2)))

(c:with-objects ((low (c:make-rank 1)) (high (c:make-rank 2)) (score (c:make-score 1)))
  (is (list (c:<=> low high) (c:= low high) (c:= low low) (c:<=> score score) (c:= score score)) '(-1 nil t 0 t)))
