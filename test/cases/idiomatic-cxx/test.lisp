;;; With -c++, the CLOS layer is the package MODULE, and has the idiomatic names.

(m:with-objects ((vector (m:make-vec3)) (part (m:make-vec3-part)) (negated (m:- vector)))
  (is (list (m:is-nan vector) (m:x0 negated) (m:get-rgb-value part) (m:vec3-count-ids) m:+max-bodies+) '(nil 1.0 3 2 12)))
(is (list (m:next-kind :static-body) (m:next-kind 1) (m:next-kind 1 2)) '(:dynamic-body 2 3))
(is m-raw:b3_maxbodies 12)
