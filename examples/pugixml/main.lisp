;;;; Runs XPath queries on a document.

(require :asdf)
(asdf:load-system "cffi")
(load "out/pugixml.lisp")
(load "out/pugixml-clos.lisp")

(defpackage #:example (:use #:cl) (:local-nicknames (#:pugi #:pugixml-clos)))
(in-package #:example)

(pugi:with-objects ((document (pugi:make-xml-document))
                    (parsed (pugi:load-string document "<trees><tree height='40'>oak</tree><tree height='8'>elder</tree><tree height='35'>ash</tree></trees>"))
                    (tall (pugi:select-nodes document "//tree[@height > 30]"))
                    (total (pugi:make-xpath-query "sum(//tree/@height)"))
                    (root (pugi:make-xpath-node document)))
  (format t "~A~%" (pugi:description parsed))
  (dotimes (i (pugi:size tall))
    (pugi:with-objects ((node (pugi:node (pugi:aref tall i))))
      (format t "tall: ~A~%" (pugi:child-value node))))
  (format t "total: ~D~%" (round (pugi:evaluate-number total root)))
  (handler-case (pugi:select-nodes document "//tree[")
    (pugi:foreign-exception (condition)
      (format t "~A~%" (pugi:foreign-exception-type condition)))))
