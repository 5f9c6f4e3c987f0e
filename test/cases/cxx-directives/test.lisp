;;; %rename, %ignore, OUTPUT and an intern function reach the CLOS layer.

(defvar *a* (c:make-from-text "40"))

(is (type-of *a*) 'c:account)
(is (c:add *a* 1) 41)
(is (c:add-text *a* "1") 42)
(is (c:plus *a* 1) 43)
(is (c:doubled *a*) 84)

(is-values (find-symbol "SECRET" :c) nil nil)
(is-values (find-symbol "HIDDEN" :c) nil nil)
(is-values (find-symbol "ACCT" :c) nil nil)

(is-values (c:split *a*) t 2 4)
(is-values (c:describe *a*) "acct" #(42 1))
(is (c:shout "a") "a!")

(is (c:same "abc") "abc")
(is (c:measure "four") 4)

(is (f::method/add *a* 0) 42)
(is (f:function/account_add (c:ff-pointer *a*) 0) 42)
