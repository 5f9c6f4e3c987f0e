;;;; Parses a document, edits it and prints it.

(require :asdf)
(asdf:load-system "cffi")
(load "out/tinyxml2.lisp")
(load "out/tinyxml2-clos.lisp")

(defpackage #:example (:use #:cl) (:local-nicknames (#:xml #:tinyxml2-clos)))
(in-package #:example)

(xml:with-objects ((document (xml:make-xmldocument))
                   (printer (xml:make-xmlprinter nil t)))
  (xml:parse document "<shelf><book year='1984'>Common Lisp</book><book year='1991'>The Art of the MOP</book></shelf>")
  (let ((shelf (xml:root-element document)))
    (loop for book = (xml:first-child-element shelf "book") then (xml:next-sibling-element book)
          while book
          do (format t "~A (~D)~%" (xml:get-text book) (xml:int-attribute book "year")))
    (xml:delete-child shelf (xml:first-child shelf))
    (let ((book (xml:insert-end-child shelf (xml:new-element document "book"))))
      ;; The type of the value chooses the overload.
      (xml:set-attribute book "year" 1993)
      (xml:set-attribute book "lent" t)
      (xml:set-text book "On Lisp")))
  (xml:print document printer)
  (format t "~A~%~S~%" (xml:cstr printer) (xml:parse document "<open>")))
