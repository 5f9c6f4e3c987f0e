;;;; Puts, gets and iterates, in a database under out/.

(require :asdf)
(asdf:load-system "cffi")
(load "out/leveldb.lisp")
(load "out/leveldb-clos.lisp")

(defpackage #:example (:use #:cl) (:local-nicknames (#:db #:leveldb-clos)))
(in-package #:example)

(defun check (status)
  (db:with-objects ((status status))
    (unless (db:ok status)
      (error "LevelDB: ~A" (db:to-string status)))))

(defun open-database (path)
  (db:with-objects ((options (db:make-options)))
    (setf (db:create-if-missing options) t)
    (multiple-value-bind (status database) (db:db-open options path)
      (check status)
      database)))

(db:with-objects ((database (open-database "out/data"))
                  (writing (db:make-write-options))
                  (reading (db:make-read-options)))
  (loop for (key value) on '("pear" "green" "cherry" "red" "lemon" "yellow") by #'cddr
        do (check (db:put database writing key value)))
  (multiple-value-bind (status value) (db:get database reading "lemon")
    (check status)
    (format t "lemon is ~A~%" value))
  (db:with-objects ((status (db:get database reading "plum")))
    (format t "plum is ~:[there~;not found~]~%" (db:is-not-found status)))
  (db:with-objects ((cursor (db:new-iterator database reading)))
    (db:seek-to-first cursor)
    (loop while (db:valid cursor)
          do (format t "~A: ~A~%" (db:key cursor) (db:value cursor))
             (db:next cursor))))
