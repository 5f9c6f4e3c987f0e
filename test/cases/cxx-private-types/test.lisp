;;; A private type can be used wherever a public typedef gives the glue a name for it.

(defvar *store* (c:make-store))
(is (c:store-price-of (c:cheapest *store*)) 2)
(is (list (c:price (c:cheapest *store*)) (c:with-tax (c:cheapest *store*))) '(2 3))
(is (map 'list #'c:store-price-of (c:all *store*)) '(3 4))
(is (c:store-price-of (c:dearest *store*)) 9)
(is (c:store-id-of (c:open *store*)) 8)
(is (c:store-count-at (c:first *store*)) 12)
(is (c:grade *store*) :high)
